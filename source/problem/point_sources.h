#pragma once

#include "mesh/cells.h"
#include "problem/known_field.h"
#include "problem/problem.h"

#include <amphase/base/communicator.h>

namespace amphase
{
/// Adds the model's point sources to a known field. Throws InputError for one that is
/// not in the fluid. Collective.
void add_point_sources(const Communicator &communicator, const Cells &cells, const Problem &problem,
                       KnownField &known);
} // namespace amphase
