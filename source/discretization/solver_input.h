#pragma once

#include <amphase/discretization/solver.h>

#include <algorithm>

namespace amphase
{
/// What a solver is given, for all frequencies.
struct SolverInput
{
  /// Checks the model against the geometry. Throws InputError. Collective.
  static SolverInput checked(Communicator communicator, std::shared_ptr<const Geometry> geometry,
                             const Model &model, Settings settings);

  /// The relative error that mappings and iterations are measured against. A refinement study goes
  /// on below the tolerance, and must not run into their floor.
  double accuracy() const
  {
    constexpr double for_studies = 1e-6;
    return settings.cycles ? std::min(settings.tolerance, for_studies) : settings.tolerance;
  }

  Communicator communicator;
  std::shared_ptr<const Geometry> geometry;
  /// The geometry's mesh when nothing is asked of it, without layers.
  CoarseMesh usual_mesh;
  /// Has one condition for each boundary.
  Model model;
  Settings settings;
  /// In bytes, over all ranks.
  double memory = 0.;
};
} // namespace amphase
