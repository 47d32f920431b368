#include "control/hopeless.h"

#include "control/decisions/stopping.h"
#include "control/loads/shared_solve.h"
#include "discretization/memory.h"
#include "estimate/influence.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// How far the count must lie above the limit. Less would refuse what may just be solved.
constexpr double margin_for_all_waves = 2.;
} // namespace

/// An echo runs off the carrier for at least as far as the wave has come, unless it dies out. So
/// each cell that loses one calls for a resolved tube of that length. Cheap tubes weigh most in
/// the mean that is taken, which keeps the count low.
double unknowns_for_echoes(const Discretization &discretization, const Estimate &estimate)
{
  const Problem &problem = *discretization.problem();
  const std::shared_ptr<const Space> space = discretization.mesh().space();
  const std::vector<double> &phase = discretization.carrier()->phase;
  const double at_start = space->communicator.max(
      phase.empty() ? -HUGE_VAL : *std::max_element(phase.begin(), phase.end()));
  double sum = 0.;
  std::vector<double> local;
  for (std::size_t c = 0; c < estimate.surplus.size(); ++c)
  {
    const Cell &cell = (*space->cells)[c];
    double unknowns = 1.;
    if (cell.zone != Zone::solid)
    {
      space->gather(c, phase, local);
      const auto [last, first] = std::minmax_element(local.begin(), local.end());
      const double across_cell = std::max(pi, *first - *last);
      const double along_tube =
          std::min(at_start - *first, typical_path(problem, cell) * problem.largest_wavenumber);
      unknowns += 2. * along_tube / across_cell * std::pow(across_cell / pi, problem.dim);
    }
    sum +=
        std::pow(estimate.surplus[c].total() / std::pow(estimate.error.removable, 2), 2) / unknowns;
  }
  return 1. / space->communicator.sum(sum);
}

void refuse_too_many_waves(const SolverInput &input, const Problem &problem,
                           const unsigned int degree)
{
  const CoarseMesh &mesh = input.usual_mesh;
  double unknowns = 0.;
  input.communicator.fail_together(
      [&]
      {
        for (const CoarseCell &cell : mesh.cells)
        {
          if (problem.solids[cell.region])
            continue;
          const unsigned int corners = 1U << problem.dim;
          const auto corner = [&](const unsigned int v) { return mesh.vertices[cell.vertices[v]]; };
          double wavenumber = HUGE_VAL;
          for (unsigned int v = 0; v < corners; ++v)
            wavenumber =
                std::min(wavenumber, problem.medium(cell.region, corner(v)).wavenumber.real());
          double nodes = 1.;
          for (unsigned int d = 0; d < problem.dim; ++d)
          {
            double shortest = HUGE_VAL;
            for (unsigned int v = 0; v < corners; ++v)
              shortest = std::min(shortest, length(corner(v ^ (1U << d)) - corner(v)));
            nodes *= std::max(1., shortest * wavenumber / pi);
          }
          // The others are solved on the cells that they have.
          unknowns += nodes > 1. ? 2. * nodes : 0.;
        }
      });
  const double most =
      std::min(static_cast<double>(input.settings.maximum_unknowns),
               input.memory / bytes_per_unknown(problem.dimension, degree,
                                                leanest_for_waves(problem.dimension)));
  if (const std::string excess = beyond_limit(input.settings, unknowns, most, margin_for_all_waves);
      !excess.empty())
    throw SolverError(
        "The pressure formulation must resolve every wavelength. That takes " + excess +
        (needs_orders(input)
             ? ". Azimuthal orders have no other. Lower the frequency, or make the model smaller."
             : ". Lower the frequency, make the model smaller, or use the automatic formulation."));
}
} // namespace amphase
