#pragma once

#include "mesh/cells.h"
#include "mesh/tensor_product.h"
#include "problem/features/lattice.h"

#include <amphase/base/communicator.h>

#include <map>

namespace amphase
{
/// Finds what quadrature points step over: sheets, spots and patches in the media and the boundary
/// data. Both solutions of the error estimate would miss them alike.
///
/// Data that vary are sampled on a lattice that is fine enough to hit anything wider than
/// `narrowest_share` of the model. Each place is sampled once; the results are kept for every level
/// of the refinement tree.
class Features
{
public:
  /// The channels of a medium.
  static constexpr unsigned int density = 0;
  static constexpr unsigned int compliance = 1;

  struct Finding
  {
    /// At all scales.
    Roughnesses whole;
    /// The part of each misfit that the piece's own few points cannot see.
    std::array<double, DataSample::channel_count> hidden{};
  };

  static constexpr double narrowest_share(const unsigned int lattice_dimension)
  {
    return lattice_dimension == 3 ? 1. / 200. : 1. / 2000.;
  }

  /// For each region, true if an earlier search found its medium smooth. May be empty.
  using SmoothRegions = std::vector<bool>;

  /// `bare` is the mesh without layers. Collective.
  Features(Problem problem, const CoarseMesh &bare, const Communicator &communicator,
           const Cells &cells, double tolerance, SmoothRegions smooth);

  unsigned int dim() const { return problem.dim; }
  /// The cell's inside and faces, as far as their data vary.
  std::vector<Piece> pieces_of(const Cell &cell) const;
  const Finding &in(const Piece &piece) const;

  /// A face's misfit, as a share of the integral of the data's magnitude over its boundary.
  double share_of_misfit(const Piece &piece) const;
  /// True if a patch of a face holds something that matters, and that its points may step over.
  bool hides(const Cell &cell, unsigned int face, const Grid &patch) const;
  /// The driven boundaries whose data vary, but are zero wherever they were sampled.
  const std::vector<std::size_t> &silent_boundaries() const { return silent; }
  /// What a search at `frequency` need not repeat. Collective.
  SmoothRegions smooth_regions(const Communicator &communicator, const Cells &cells,
                               double frequency) const;

private:
  Roughnesses sample(const Piece &piece, const Counts &counts) const;
  bool is_smooth_profile(const Piece &piece, double spacing) const;
  bool is_smooth_from_afar(const Piece &piece, Counts needed) const;
  Finding search(const Piece &piece) const;

  Problem problem;
  double model_size = 0.;
  double tolerance;
  std::vector<bool> is_varying;
  /// For each boundary: the integral of each channel's magnitude, then its area.
  std::vector<double> integrals;
  std::vector<std::size_t> silent;
  SmoothRegions smooth;
  /// For each region, 1 if the finest lattice has met anything rough.
  mutable std::vector<double> is_rough;
  mutable std::map<std::pair<CellKey, unsigned int>, Finding> findings;
};
} // namespace amphase
