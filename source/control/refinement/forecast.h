#pragma once

#include <amphase/base/communicator.h>

#include <vector>

namespace amphase
{
/// Finds the cheapest mesh that should reach a given error, if each split divides a cell's squared
/// error by 2^(2p + 2), for its degree p. The cheapest has the same price in every cell: the
/// squared error that one more cell would remove.
class Forecast
{
public:
  /// One cell, or what would take its place on another coarse mesh.
  struct Patch
  {
    double squared_error = 0.;
    unsigned int degree = 2;
    double cells = 1.;
    /// How often it could be merged.
    unsigned int level = 0;
  };

  Forecast(Communicator communicator, unsigned int dim);

  /// The factor on a squared error when cells are shortened by `ratio`.
  static double reduction(double ratio, unsigned int degree);

  /// The squared error that one more cell must remove to be worth having, on the way to `target`
  /// with at most `most_cells`. Collective.
  double price(const std::vector<Patch> &patches, double target, double most_cells) const;
  /// How often a patch is split at that price; negative if it is merged.
  int splits(const Patch &patch, double price) const;
  /// The cells that a price leads to. Collective.
  double cell_count(const std::vector<Patch> &patches, double price) const;

private:
  /// The squared error and the number of cells.
  std::vector<double> outcome(const std::vector<Patch> &patches, double price) const;

  Communicator communicator;
  double children;
};
} // namespace amphase
