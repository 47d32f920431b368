#include "discretization/wave_sizing.h"

#include <cmath>

namespace amphase
{
namespace
{
/// Of the tolerance, for a wave along a cell's longest side. Most waves run obliquely, and do
/// better.
constexpr double allowed_share = 0.8;
/// Of a goal's dynamic range. Its weak values take up only a little of the strong ones' error.
constexpr double share_of_range = 0.2;
/// A standing wave of whole half-periods in each cell is even or odd there, and the estimate's one
/// degree more may add nothing to it. Its error must then stay below this share.
constexpr double blind_share = 0.1;
/// In seconds. Degree 1 follows a wave on small cells, but seldom the field round an edge, so it is
/// worth a try only where degree 2 would cost more than this.
constexpr double dear_quadratic_mesh = 5.;

double error_of_wave(const unsigned int degree, const double phase, const double path)
{
  const double local = std::sqrt(2. * degree + 3.) * std::sph_bessel(degree + 1, 0.5 * phase);
  const double ratio = std::tgamma(degree + 1.) / std::tgamma(2. * degree + 1.);
  return std::hypot(local,
                    path * std::pow(ratio * std::pow(phase, degree), 2) / (4. * degree + 2.));
}

double phase_allowed(const unsigned int degree, const double error, const double path)
{
  constexpr double step = 0.97;
  double phase = longest_phase(degree);
  for (double blind = degree % 2 == 0 ? 2. * pi : pi; blind < phase; blind += 2. * pi)
    if (error_of_wave(degree, blind, path) > blind_share * error)
      phase = step * blind;
  while (error_of_wave(degree, phase, path) > error)
    phase *= step;
  return phase;
}
} // namespace

double longest_phase(const unsigned int degree)
{
  constexpr double per_degree = 1.9;
  constexpr double margin = 0.7;
  return per_degree * degree - margin;
}

WaveSizing::WaveSizing(const Problem &problem, const Settings &settings, const Plan &plan,
                       const std::size_t coarse_cells)
    : dim(problem.dim), costs(dim, Formulation::pressure), usual_degree(plan.degree),
      least_degree(!adapts_degrees(settings) ? usual_degree
                   : static_cast<double>(coarse_cells) * costs.of_cell(2) > dear_quadratic_mesh
                       ? 1
                       : 2),
      phases_allowed((adapts_degrees(settings) ? highest_chosen_degree(dim, Formulation::pressure)
                                               : usual_degree) +
                     1)
{
  const double range = settings.goal.kind == Goal::Kind::field ? 0. : settings.goal.dynamic_range;
  const double allowed =
      allowed_share * settings.tolerance * std::pow(10., -share_of_range * range / 20.);
  for (unsigned int degree = least_degree; degree < phases_allowed.size(); ++degree)
    phases_allowed[degree] = phase_allowed(
        degree, allowed, plan.mean_path * problem.diameter * problem.largest_wavenumber);
}

WaveSizing::Division WaveSizing::divide(const double phase, const bool is_demanding) const
{
  Division best{0, usual_degree, {HUGE_VAL, 0.}};
  for (unsigned int degree = is_demanding ? usual_degree : least_degree;
       degree < phases_allowed.size(); ++degree)
  {
    const int splits =
        phase > phases_allowed[degree] ? std::ilogb(phase / phases_allowed[degree]) + 1 : 0;
    const double cells = std::ldexp(1., static_cast<int>(dim) * splits);
    if (const double cost = cells * costs.of_cell(degree); cost < best.size.cost)
      best = {static_cast<unsigned int>(splits), degree, {cost, cells * std::pow(degree, dim)}};
  }
  return best;
}

MeshRequest request_for(const Problem &problem, const Settings &settings, const Plan &plan)
{
  MeshRequest request{problem.largest_wavenumber, plan.proportions.along_rays,
                      plan.proportions.across_rays, settings.tolerance};
  if (plan.formulation == Formulation::pressure)
    request.cell_size =
        WaveSizing(problem, settings, plan).usual_phase() / problem.largest_wavenumber;
  return request;
}
} // namespace amphase
