#pragma once

#include <amphase/discretization/field.h>

namespace amphase::postprocess
{
struct RayPoint
{
  std::size_t ray = 0;
  /// Along the ray, from its seed.
  double distance = 0.;
  Point position;
  Complex pressure;
};

/// Follows the mean intensity of the scattered field, which points along −∇φ, from each seed until
/// it leaves the fluid or comes to rest. Collective, with the same seeds on every rank. Rank 0 gets
/// the points, ray by ray.
std::vector<RayPoint> trace_rays(const Field &field, const std::vector<Point> &seeds);
} // namespace amphase::postprocess
