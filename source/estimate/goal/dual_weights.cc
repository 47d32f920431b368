#include "estimate/goal/dual_weights.h"

#include "estimate/legendre_modes.h"
#include "mesh/by_degree.h"
#include "mesh/locator.h"
#include "mesh/mapping.h"

namespace amphase
{
namespace
{
/// What the cells keep of their shares in the L2 error. One adjoint stands for many values, which
/// may cancel in places, and a mesh that is too coarse loses it as it loses any wave.
constexpr double share_of_field = 0.05;

/// The form of two top modes of unit size in one direction: stiffness, and transport along rays.
double form_of(const Wave &wave, const std::size_t c, const unsigned int direction)
{
  const Problem &problem = *wave.problem;
  const Cell &cell = wave.space->cell(c);
  const MediumValue medium = problem.medium(cell.region, cell.centre);
  const double rate = 2. * wave.space->degree_of(c) / cell.extents[direction];
  const double volume =
      frame_of(map_point(cell, problem.dim, unit_middle(problem.dim)), problem.dimension).volume;
  return volume * rate * (rate + (wave.has_phase() ? std::abs(medium.wavenumber) : 0.)) /
         std::abs(medium.density);
}
} // namespace

void weigh_by_adjoint(const Wave &richer, const Wave &adjoint, std::vector<Surplus> &surplus)
{
  const Space &space = *richer.space;
  ByDegree<LegendreModes> modes([&](const unsigned int degree)
                                { return LegendreModes(space.dim, degree); });
  std::vector<Surplus> weighted(surplus.size());
  std::vector<double> sums(2);
  space.communicator.fail_together(
      [&]
      {
        Vector of_wave;
        Vector of_adjoint;
        for (const std::size_t c : space.cells->in_fluid_and_layers())
        {
          const LegendreModes &mode = modes[space.degree_of(c)];
          space.gather(c, richer.amplitude, of_wave);
          space.gather(c, adjoint.amplitude, of_adjoint);
          for (unsigned int d = 0; d < space.dim; ++d)
            (d == 0 ? weighted[c].along : weighted[c].across) +=
                form_of(richer, c, d) *
                std::sqrt(mode.mean_square(of_wave, d) * mode.mean_square(of_adjoint, d));
          sums[0] += surplus[c].total();
          sums[1] += weighted[c].total();
        }
      });
  space.communicator.sum(sums);
  if (!(sums[1] > 0. && std::isfinite(sums[1])))
    return;
  const double factor = (1. - share_of_field) * sums[0] / sums[1];
  for (const std::size_t c : space.cells->in_fluid_and_layers())
  {
    surplus[c].scale(share_of_field);
    surplus[c].along += factor * weighted[c].along;
    surplus[c].across += factor * weighted[c].across;
  }
}
} // namespace amphase
