#pragma once

#include <amphase/discretization/solver.h>

#include <algorithm>

namespace amphase
{
/// What a solver is asked to do, at any frequency.
struct Task
{
  /// The relative error that mappings and iterations are measured against. A refinement study goes
  /// on below the tolerance, and must not run into their floor.
  double accuracy() const
  {
    return settings.cycles ? std::min(settings.tolerance, 1e-6) : settings.tolerance;
  }

  Communicator communicator;
  std::shared_ptr<const Geometry> geometry;
  /// The geometry's usual mesh, without layers.
  CoarseMesh survey;
  /// Has one condition for each boundary.
  Model model;
  Settings settings;
  Solver::Log log;
  /// In bytes, over all ranks.
  double memory = 0.;
};
} // namespace amphase
