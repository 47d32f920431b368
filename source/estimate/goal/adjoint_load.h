#pragma once

#include "equations/wave.h"
#include "estimate/goal/goal_values.h"

namespace amphase
{
/// This rank's nodal integrals for one adjoint problem that serves all of a goal's values: the
/// derivative of Σ |error / scale|² / 2 by the nodes of `richer`, whose field is given. Collective.
Vector adjoint_load(std::vector<GoalValue> values, const Point &origin, const Wave &richer,
                    const Field &field);
} // namespace amphase
