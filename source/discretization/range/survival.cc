#include "discretization/range/survival.h"

namespace amphase
{
namespace
{
constexpr unsigned int slabs_in_varying_stratum = 60;
/// Stands for that of a pressure-release wall, in units of k / ρ.
constexpr double endless_admittance = 1e12;
/// In nepers: a wave that has lost so much is gone.
constexpr double fading = 4.;
/// Of the wavenumber. Near its turning point a ray is taken to be this steep.
constexpr double least_steepness = 1e-3;

/// With the sign of a wave that leaves, or fades.
Complex vertical_wavenumber(const MediumValue &medium, const double horizontal)
{
  const Complex root = std::sqrt(medium.wavenumber * medium.wavenumber - horizontal * horizontal);
  const Complex least = least_steepness * medium.wavenumber;
  return std::abs(root) < std::abs(least) ? least : root.imag() > 0. ? -root : root;
}
} // namespace

Survival::Survival(const Strata &strata, const Problem &problem, const Point &source)
    : problem(problem)
{
  const std::vector<double> heights = strata.interfaces().heights_at(source[0]);
  for (std::size_t s = 0; s + 1 < heights.size(); ++s)
  {
    const unsigned int region = strata.regions()[s];
    const unsigned int count = problem.varies(region) ? slabs_in_varying_stratum : 1;
    const double thickness = (heights[s] - heights[s + 1]) / count;
    for (unsigned int i = 0; i < count && (thickness > 0. || s + 2 == heights.size()); ++i)
    {
      const double upper = heights[s] - i * thickness;
      if (slabs.empty() || upper >= source[1])
      {
        source_slab = slabs.size();
        share_above = thickness > 0. ? std::clamp((upper - source[1]) / thickness, 0., 1.) : 0.;
      }
      slabs.push_back({s, thickness, problem.medium(region, {source[0], upper - 0.5 * thickness})});
    }
  }
  for (unsigned int side = 0; side < 2; ++side)
  {
    BoundaryPoint &end = ends[side];
    end.position = {source[0], side == 0 ? heights.front() : heights.back()};
    end.inward_normal = {0., side == 0 ? -1. : 1.};
    end.frequency = problem.frequency;
    end.dimension = problem.dimension;
    end.medium = (side == 0 ? slabs.front() : slabs.back()).medium;
  }
}

Complex Survival::admittance_of_end(const unsigned int side, const double horizontal) const
{
  const BoundaryRole &role = problem.roles[side == 0 ? Strata::top : Strata::bottom];
  const MediumValue &medium = ends[side].medium;
  const Complex slope = role.layer != nullptr
                            ? -imaginary_unit * vertical_wavenumber(medium, horizontal)
                        : role.robin != nullptr    ? -role.robin->coefficient(ends[side])
                        : role.pressure != nullptr ? endless_admittance * medium.wavenumber
                                                   : 0.;
  return slope / medium.density;
}

void Survival::trace(const unsigned int side, const double horizontal, Ray &ray) const
{
  const long step = side == 0 ? -1 : 1;
  const long beyond = side == 0 ? -1 : static_cast<long>(slabs.size());
  auto next = static_cast<long>(source_slab);
  for (double share = side == 0 ? share_above : 1. - share_above;
       next != beyond && slabs[next].stratum == source_stratum(); next += step, share = 1.)
  {
    const Slab &slab = slabs[next];
    if (slab.medium.wavenumber.real() < horizontal)
      return;
    ray.distances[side] += share * slab.thickness * horizontal /
                           std::abs(vertical_wavenumber(slab.medium, horizontal));
  }

  Complex admittance = admittance_of_end(side, horizontal);
  for (long outer = beyond - step; outer != next - step; outer -= step)
  {
    const Slab &slab = slabs[outer];
    const Complex vertical = vertical_wavenumber(slab.medium, horizontal);
    const Complex own = vertical / slab.medium.density;
    const Complex tangent = std::tan(vertical * slab.thickness);
    admittance = (own * tangent + admittance) / (1. - admittance / own * tangent);
    if (slab.medium.wavenumber.real() > horizontal)
      ray.lag += horizontal / std::abs(vertical) * slab.thickness /
                 (1. - vertical.imag() * slab.thickness / fading);
  }
  const MediumValue &last = slabs[next - step].medium;
  const Complex own = imaginary_unit * vertical_wavenumber(last, horizontal) / last.density;
  ray.factors[side] = std::min(1., std::abs((own + admittance) / (own - admittance)));
}

Survival::Ray Survival::ray_of(const double horizontal_wavenumber) const
{
  Ray ray;
  trace(0, horizontal_wavenumber, ray);
  trace(1, horizontal_wavenumber, ray);
  ray.attenuation = -slabs[source_slab].medium.wavenumber.imag();
  return ray;
}

double Survival::Ray::amplitude_after(const double distance) const
{
  const double crossing = distances[0] + distances[1];
  const double way = distance - lag;
  const auto kept = [&](const unsigned int side, const double first) {
    return way > first ? std::pow(factors[side], std::ceil((way - first) / (2. * crossing))) : 1.;
  };
  return std::exp(-attenuation * distance) *
         std::max(kept(0, distances[0]) * kept(1, distances[0] + crossing),
                  kept(1, distances[1]) * kept(0, distances[1] + crossing));
}
} // namespace amphase
