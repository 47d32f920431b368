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
///
/// In the pressure form and in solids, each cell has its own degree. A fluid with a carrier has one
/// for all cells: where the degree changes, the phase has a kink that sheds waves downstream.
class Forecast
{
public:
  /// One cell, or what would take its place on another coarse mesh.
  struct Patch
  {
    enum class Rise
    {
      never,
      alone,
      /// With all others of this kind.
      together
    };

    double squared_error = 0.;
    unsigned int degree = 2;
    Rise rise = Rise::never;
    double decay = 1.;
    /// The degree whose order its splits have, where a higher one would not raise that.
    unsigned int highest_order = highest_cell_degree;
    double cells = 1.;
    /// How often it could be merged.
    unsigned int level = 0;
  };

  /// What all patches are judged by.
  struct Terms
  {
    double price = 0.;
    /// Of those that rise together; zero if there are none.
    unsigned int common_degree = 0;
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

  /// The terms that lead to a sum of squared errors, or to `most_nodes`. Collective.
  Terms terms(const std::vector<Patch> &patches, double squared_error, double most_nodes) const;
  Step step(const Patch &patch, const Terms &terms) const;
  /// The mesh that they lead to. Collective.
  MeshSize size(const std::vector<Patch> &patches, const Terms &terms) const;
  /// The present one. Collective.
  MeshSize present_size() const;

private:
  /// Of all patches on all ranks.
  Step outcome(const std::vector<Patch> &patches, const Terms &terms) const;
  Step step_at_degree(const Patch &patch, unsigned int degree, double price) const;
  double price(const std::vector<Patch> &patches, unsigned int common_degree, double squared_error,
               double most_nodes) const;

  const Discretization &discretization;
  unsigned int dim;
  double children;
  unsigned int highest_degree;
  CostModel costs;
};
} // namespace amphase
