#pragma once

#include "field/wave_evaluator.h"
#include "geometry/box.h"

namespace amphase
{
/// A wave where it meets a wall that its own mesh left open. Every rank holds its cells there.
class ArrivingWave
{
public:
  /// `near` holds the wall. Collective.
  ArrivingWave(const Wave &wave, const Box &near);

  /// The total pressure.
  WaveValue at(const Point &position) const;
  double guiding_phase(const Point &position) const;
  /// How fast that changes along a unit vector, at the edge of the mesh.
  double phase_slope(const Point &edge, const Point &outward) const;

private:
  Location locate(const Point &position) const;

  WaveEvaluator evaluator;
};

/// The wall with the datum that makes up for what the wave leaves unmet of its condition, so that
/// it sends out the wave's echo. `roughness` is as in `HandedOver`.
std::shared_ptr<const BoundaryCondition>
answering(const std::shared_ptr<const BoundaryCondition> &wall,
          std::shared_ptr<const ArrivingWave> wave, double roughness);
} // namespace amphase
