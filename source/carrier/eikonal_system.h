#pragma once

#include "equations/system.h"

namespace amphase
{
/// Assembles Newton's system for the eikonal equation at `phase`. Returns the mean of the defect
/// k − |∇φ| times the cell's length along the rays.
double assemble_eikonal(const Problem &problem, const std::vector<double> &phase, System &system);
} // namespace amphase
