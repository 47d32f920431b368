#pragma once

#include <amphase/discretization/solver.h>

#include <algorithm>
#include <cmath>

namespace amphase
{
/// What a solver is given, for all frequencies.
struct SolverInput
{
  /// Checks the model against the geometry. Throws InputError. Collective.
  static SolverInput checked(Communicator communicator, std::shared_ptr<const Geometry> geometry,
                             const Model &model, Settings settings);

  /// The geometry's mesh, parted at the model's inner walls. Does not communicate.
  CoarseMesh create_mesh(const MeshRequest &request) const;

  /// The relative error of the field that would not spoil the goal's weakest value, wherever it
  /// went.
  double field_tolerance() const
  {
    return settings.goal.kind == Goal::Kind::field
               ? settings.tolerance
               : settings.tolerance * std::pow(10., -settings.goal.dynamic_range / 20.);
  }

  /// The relative error that mappings and iterations are measured against. A refinement study goes
  /// on below the tolerance, and must not run into their floor.
  double accuracy() const
  {
    constexpr double for_studies = 1e-6;
    // Iterations would stall on round-off.
    constexpr double least = 1e-9;
    return std::min(std::max(field_tolerance(), std::min(least, settings.tolerance)),
                    settings.cycles ? for_studies : 1.);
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
