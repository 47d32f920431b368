#pragma once

#include "equations/wave.h"
#include "estimate/error_parts.h"

namespace amphase
{
/// True if the richer problem's layers end in a wall, and some cells there are short enough to
/// carry an echo. Collective.
bool wall_may_echo(const Wave &richer);

/// A wave that meets a layer at the angle θ fades as exp(−S cos θ), and near a mode's cut-off cos θ
/// is small. In the checking layers, which end in a wall, it stands as
/// cosh((S_end − S) cos θ). So the amplitudes at the wall and halfway to it give its angle and its
/// strength. Zero if those layers end otherwise. `richer` was solved in them. Of the echoes in the
/// fluid and in the solids, each against its own squared norm, it is the larger. Collective.
LayerEcho find_layer_echo(const Problem &problem, const Wave &richer, double of_pressure,
                          double of_displacement);
} // namespace amphase
