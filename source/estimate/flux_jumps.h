#pragma once

#include "equations/wave.h"

namespace amphase
{
/// For each fluid cell, the squared jumps of ∇A + iA∇φ across its faces, times its influence: the
/// jumps of the phase gradient, weighted by the amplitude, and of the amplitude's gradient. This is
/// the indicator of Kelly et al., Int. J. Numer. Methods Eng. 19, 1593 (1983). Collective.
std::vector<double> find_jumps(const Wave &wave);
} // namespace amphase
