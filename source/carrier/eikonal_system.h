#pragma once

#include "equations/system.h"

namespace amphase
{
/// Whether a penalty keeps rays from coming out of the axis.
enum class Axis
{
  held,
  free
};

/// Assembles Newton's system for the eikonal equation at `phase`. Returns the mean of the defect
/// k − |∇φ| times the cell's length along the rays.
double assemble_eikonal(const Problem &problem, const std::vector<double> &phase, Axis axis,
                        System &system);
} // namespace amphase
