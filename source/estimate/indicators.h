#pragma once

#include "equations/wave.h"
#include "problem/problem.h"

namespace amphase
{
/// A cell's squared error, split by the direction in which the cell is too long.
struct Surplus
{
  double total() const { return along + across; }

  /// In the first unit coordinate, and in the others.
  double along = 0.;
  double across = 0.;
  /// The vertex at which the field is singular, if there is one.
  std::optional<unsigned int> corner;
};

/// How far a wave goes before it leaves the domain or dies out.
double typical_path(const Problem &problem, const Cell &cell);

/// The share of a squared error in a cell that gets back out of its layer; 1 outside the layers.
double share_returned(const Problem &problem, const Cell &cell);

/// For each cell, the part of the richer solution that one degree less cannot hold, weighted by its
/// effect on the whole field. Unlike the difference between two solutions, it is large where an
/// error arises, not where it ends up. Solids and fluids have different units.
std::vector<Surplus> find_surplus(const Problem &problem, const State &richer);

/// For each fluid cell, the squared jumps of ∇A + iA∇φ across its faces, weighted alike.
/// Collective.
std::vector<double> find_jumps(const Problem &problem, const State &state);
} // namespace amphase
