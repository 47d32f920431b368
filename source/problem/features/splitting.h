#pragma once

#include "problem/features/features.h"

#include <functional>

namespace amphase
{
/// What a piece adds to an error whose parts add up. Its first argument numbers the piece's cell.
using PieceError = std::function<double(std::size_t cell, const Piece &piece)>;

/// The cells, and their descendants, that must be split for the errors of the pieces to add up to
/// `budget` or less; or as many as `most_splits` allows on all ranks together. This needs no
/// solve between the levels, and a thin feature takes many. Collective.
std::vector<CellKey> splits_for_features(const Features &features, const Communicator &communicator,
                                         const Cells &cells, const PieceError &error, double budget,
                                         double most_splits);
} // namespace amphase
