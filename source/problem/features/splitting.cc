#include "problem/features/splitting.h"

namespace amphase
{
std::vector<CellKey> splits_for_features(const Features &features, const Communicator &communicator,
                                         const Cells &cells, const PieceError &error,
                                         const double budget, const double most_splits)
{
  struct Leaf
  {
    std::size_t cell;
    Piece piece;
    double error;
  };
  std::vector<Leaf> leaves;
  communicator.fail_together(
      [&]
      {
        for (std::size_t c = 0; c < cells.size(); ++c)
          for (const Piece &piece : features.pieces_of(cells[c]))
            leaves.push_back({c, piece, error(c, piece)});
      });
  const auto splittable_error = [&](const Leaf &leaf)
  { return leaf.piece.key.level < deepest_level(features.dim()) ? leaf.error : 0.; };

  // Each round splits the leaves that are within this factor of the worst.
  constexpr double band = 0.6;
  std::vector<CellKey> keys;
  for (;;)
  {
    double sum = 0.;
    double worst = 0.;
    for (const Leaf &leaf : leaves)
    {
      sum += splittable_error(leaf);
      worst = std::max(worst, splittable_error(leaf));
    }
    if (!(communicator.sum(sum) > budget))
      return keys;
    const double threshold = band * communicator.max(worst);
    const auto chosen =
        std::partition(leaves.begin(), leaves.end(),
                       [&](const Leaf &leaf) { return splittable_error(leaf) < threshold; });
    const std::vector<Leaf> parents(chosen, leaves.end());
    if (communicator.sum(static_cast<double>(keys.size() + parents.size())) > most_splits)
      return keys;
    leaves.erase(chosen, leaves.end());
    communicator.fail_together(
        [&]
        {
          for (const Leaf &parent : parents)
          {
            keys.push_back(parent.piece.key);
            for (const Piece &child : parent.piece.children(features.dim()))
              leaves.push_back({parent.cell, child, error(parent.cell, child)});
          }
        });
  }
}
} // namespace amphase
