#pragma once

#include "equations/wave.h"
#include "problem/problem.h"

namespace amphase
{
/// The wave that comes back from the ends of the layers.
struct LayerEcho
{
  /// The relative error that it causes.
  double error = 0.;
  /// The nepers that it loses on its way through the layers and back.
  double loss = 0.;
};

/// A wave that meets a layer at the angle θ fades as exp(−S cos θ), and near a mode's cut-off cos θ
/// is small. In the problem's checking layers, which end in a wall, it stands as
/// cosh((S_end − S) cos θ). So the amplitudes at the wall and halfway to it give its angle and its
/// strength. Zero if those layers end otherwise. `richer` was solved in them. Collective.
LayerEcho find_layer_echo(const Problem &problem, const State &richer, double squared_norm);
} // namespace amphase
