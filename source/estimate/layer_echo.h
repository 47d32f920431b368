#pragma once

#include "equations/wave.h"
#include "estimate/error_parts.h"

namespace amphase
{
/// A wave that meets a layer at the angle θ fades as exp(−S cos θ), and near a mode's cut-off cos θ
/// is small. In the checking layers, which end in a wall, it stands as
/// cosh((S_end − S) cos θ). So the amplitudes at the wall and halfway to it give its angle and its
/// strength. Zero if those layers end otherwise. `richer` was solved in them. Collective.
LayerEcho find_layer_echo(const Problem &problem, const Wave &richer, double squared_norm);
} // namespace amphase
