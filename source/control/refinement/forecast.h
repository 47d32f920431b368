#pragma once

#include "discretization/cost.h"
#include "estimate/estimate.h"

namespace amphase
{
/// Finds the cheapest sizes and degrees that should bring the error down by a given factor.
///
/// A cell's squared error falls by its `decay` with each degree more, and by 4^(p + 1) with each
/// split at the degree p. The cheapest mesh has the same price in every cell: the squared error
/// that one more second of work would remove.
class Forecast
{
public:
  /// One cell, or what would take its place on another coarse mesh.
  struct Patch
  {
    double squared_error = 0.;
    unsigned int degree = 2;
    /// Unset if the degree must stay.
    std::optional<double> decay;
    double cells = 1.;
    /// How often it could be merged.
    unsigned int level = 0;
  };

  /// What becomes of a patch.
  struct Step
  {
    /// Negative if it is merged.
    int splits = 0;
    unsigned int degree = 2;
    double squared_error = 0.;
    MeshSize size;
  };

  explicit Forecast(const Discretization &discretization);

  /// The factor on a squared error when cells are shortened by `ratio`.
  static double reduction(double ratio, unsigned int degree);

  /// A cell of the discretization as it is, with a share of the estimate's error.
  Patch patch_of(const Estimate &estimate, std::size_t cell, double squared_error) const;

  /// The price that leads to a sum of squared errors, or to `most_nodes`. Collective.
  double price(const std::vector<Patch> &patches, double squared_error, double most_nodes) const;
  Step step(const Patch &patch, double price) const;
  /// The mesh that a price leads to. Collective.
  MeshSize size(const std::vector<Patch> &patches, double price) const;
  /// The present one. Collective.
  MeshSize present_size() const;

private:
  /// The squared error, the cost and the nodes.
  std::vector<double> outcome(const std::vector<Patch> &patches, double price) const;
  Step step_at_degree(const Patch &patch, unsigned int degree, double squared_error,
                      double price) const;

  const Discretization &discretization;
  unsigned int dim;
  double children;
  CostModel costs;
};
} // namespace amphase
