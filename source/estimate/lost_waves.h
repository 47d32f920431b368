#pragma once

#include "equations/wave.h"

namespace amphase
{
/// For each cell, the squared norm of the waves that the stabilisation absorbs there.
///
/// A wave that the mesh cannot carry is absorbed in both solutions, so their difference misses it.
/// It shows as a residual r that a higher degree does not lower. Times the path that lay ahead of
/// the wave, ∫ τ |r|² / 2k² is its squared norm.
std::vector<double> find_lost_waves(const Wave &wave, const Wave &richer);
} // namespace amphase
