#pragma once

#include "solver/multigrid_input.h"

namespace amphase
{
/// Divides this rank's owned unknowns into compact blocks of whole cells, of about `size` unknowns
/// or fewer. The lists are sorted, and come in downstream order.
IndexLists divide_into_blocks(const MultigridInput &input, int size);
} // namespace amphase
