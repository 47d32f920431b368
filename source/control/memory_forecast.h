#pragma once

#include <amphase/discretization/solver.h>

namespace amphase
{
/// The first mesh of a solve, and the memory that solving and estimating on it takes.
struct MemoryForecast
{
  double cells = 0.;
  double unknowns = 0.;
  /// Over all ranks, without what they hold beforehand.
  double bytes = 0.;
};

/// On this rank alone, without making a large mesh. Throws what planning the solve would.
MemoryForecast forecast_memory(const std::shared_ptr<const Geometry> &geometry,
                               const CoarseMesh &usual_mesh, const Model &model,
                               const Settings &settings, double frequency);
} // namespace amphase
