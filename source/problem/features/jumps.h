#pragma once

#include "problem/problem.h"

namespace amphase
{
/// Cuts the cells of a mesh without layers wherever a medium that `may_jump` does so on a surface
/// that runs as their faces do, as flat strata in a box and shells round a ball do. Such a jump
/// then costs nothing. Within a cell, its error would fall only as fast as the cell's size.
void cut_at_jumps(const Problem &problem, CoarseMesh &mesh);
} // namespace amphase
