#include "control/hopeless.h"

#include "base/text.h"
#include "discretization/memory.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// How far a count must lie above the limit. Less would refuse what may just be solved; more lets
/// hopeless runs go on to the limit. The count for echoes is the rougher one.
constexpr double margin_for_all_waves = 2.;
constexpr double margin_for_echoes = 10.;

/// Diffraction that a coarse mesh loses shrinks with each refinement, and an echo does not. Fewer
/// meshes or a wider band would confuse the two; more would only delay the refusal.
constexpr unsigned int meshes_on_plateau = 3;
constexpr double plateau_band = 0.05;

/// A run reaches so low a limit within seconds, and may as well give what it can.
constexpr unsigned long quickly_reached = 100000;

/// A study of a given number of cycles wants its meshes, whatever their error.
bool may_refuse(const Settings &settings)
{
  return !settings.cycles && settings.maximum_unknowns > quickly_reached;
}

/// The counts are too rough to judge by a limit below the default.
double limit_from(const double most_unknowns)
{
  return std::max(most_unknowns, static_cast<double>(Settings().maximum_unknowns));
}

std::string more_than(const double unknowns, const double most_unknowns)
{
  return "more than " + format_number(unknowns, 1) + " unknowns, where Refinement/Maximum " +
         "unknowns and the memory allow " + format_number(std::floor(most_unknowns), 15) +
         ". Lower the frequency, ";
}

/// An echo runs off the carrier for at least as far as the wave has come, unless it dies out. So
/// each cell that loses one calls for a resolved tube of that length. Cheap tubes weigh most in
/// the mean that is taken, which keeps the count low.
double unknowns_for_echoes(const Stage &stage, const Estimate &estimate)
{
  const Problem &problem = *stage.problem;
  const std::shared_ptr<const Space> space = stage.space();
  const std::vector<double> &phase = stage.carrier->phase;
  const double at_start = space->communicator.max(
      phase.empty() ? -HUGE_VAL : *std::max_element(phase.begin(), phase.end()));
  double sum = 0.;
  std::vector<double> local;
  for (std::size_t c = 0; c < estimate.surplus.size(); ++c)
  {
    const Cell &cell = (*space->cells)[c];
    double unknowns = 1.;
    if (!problem.is_solid(cell.region))
    {
      space->gather(c, phase, local);
      const auto [last, first] = std::minmax_element(local.begin(), local.end());
      const double across_cell = std::max(pi, *first - *last);
      const double along_tube =
          std::min(at_start - *first, typical_path(problem, cell) * problem.largest_wavenumber);
      unknowns += 2. * along_tube / across_cell * std::pow(across_cell / pi, problem.dim);
    }
    sum += std::pow(estimate.surplus[c].total() / std::pow(estimate.removable, 2), 2) / unknowns;
  }
  return 1. / space->communicator.sum(sum);
}
} // namespace

void refuse_too_many_waves(const Task &task, const Problem &problem, const unsigned int degree)
{
  if (!may_refuse(task.settings))
    return;
  const CoarseMesh &mesh = task.survey;
  double unknowns = 0.;
  task.communicator.fail_together(
      [&]
      {
        for (const CoarseCell &cell : mesh.cells)
        {
          if (problem.is_solid(cell.region))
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
  const double most = std::min(static_cast<double>(task.settings.maximum_unknowns),
                               task.memory / bytes_per_unknown(problem.dimension, degree, true));
  if (unknowns > margin_for_all_waves * limit_from(most))
    throw SolverError("The pressure formulation must resolve every wavelength. That takes " +
                      more_than(unknowns, most) +
                      "make the model smaller, or use the automatic formulation.");
}

void EchoWatch::refuse_if_hopeless(const Stage &stage, const Estimate &estimate)
{
  const Settings &settings = stage.task.settings;
  if (!may_refuse(settings) ||
      estimate.lost_waves < std::max(settings.tolerance, 0.7 * estimate.removable))
  {
    meshes = 0;
    return;
  }
  if (std::abs(estimate.lost_waves - plateau) > plateau_band * plateau)
  {
    plateau = estimate.lost_waves;
    meshes = 0;
  }
  if (++meshes < meshes_on_plateau)
    return;
  const double unknowns = unknowns_for_echoes(stage, estimate);
  if (const auto most = static_cast<double>(stage.most_unknowns());
      unknowns > margin_for_echoes * limit_from(most))
    throw SolverError(
        "Echoes or crossing waves make up about " + format_percent(estimate.lost_waves, 2) +
        " of the field, and the mesh would have to resolve their wavelength. That takes " +
        more_than(unknowns, most) +
        "make the model smaller, or end it with a boundary that does not reflect.");
}
} // namespace amphase
