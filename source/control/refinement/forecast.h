#pragma once

#include <amphase/base/communicator.h>

#include <vector>

namespace amphase
{
/// Finds the cheapest mesh that should reach a given error, if each split divides a cell's squared
/// error by the same factor.
class Forecast
{
public:
  /// One cell, or what would take its place on another coarse mesh.
  struct Patch
  {
    double squared_error = 0.;
    double cells = 1.;
    /// How often it could be merged.
    unsigned int level = 0;
  };

  Forecast(Communicator communicator, unsigned int dim, unsigned int degree);

  /// The factor on a squared error when cells are shortened by `ratio`.
  double reduction(double ratio) const;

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
  double order;
  double gain;
};
} // namespace amphase
