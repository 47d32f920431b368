#pragma once

#include "problem/problem.h"

/// How much an error in one cell matters for the whole field.
namespace amphase
{
/// How far a wave goes before it leaves the domain or dies out.
double typical_path(const Problem &problem, const Cell &cell);

/// The share of a squared error in a cell that gets back out of its layer; 1 outside the layers.
double share_returned(const Problem &problem, const Cell &cell);

/// What a mean square error in a cell adds to the squared error of the whole field.
double influence_of(const Problem &problem, const Cell &cell);
} // namespace amphase
