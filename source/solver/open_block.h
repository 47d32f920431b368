#pragma once

#include "solver/dissection.h"
#include "solver/multigrid_input.h"

namespace amphase
{
/// Some rows and columns of a matrix, cut out so that waves leave through the cut.
///
/// An unknown beyond the cut is taken from the nearest one inside, as a wave that runs straight
/// from there: uⱼ = uᵢ exp(−iκd) exp(−i(φⱼ − φᵢ)). On a flat cut that is the impedance condition
/// ∂p/∂n = −iκp, at any degree, and it needs no integral over the cut. κ is the wavenumber where
/// the rays cross the cut squarely, and less elsewhere.
class OpenBlock
{
public:
  /// `members` are rows of `source`, and their columns must all have sites. `places` has each
  /// member's place among them, and is negative for all other rows.
  OpenBlock(const RowSource &source, const std::vector<int> &members,
            const std::vector<int> &places, const std::vector<UnknownSite> &sites,
            bool is_symmetric);

  RowSource rows() const;
  RowGroups groups() const;

private:
  /// Returns for each member whether it is coupled to any row outside.
  std::vector<char> copy_inside(const RowSource &source, const std::vector<int> &members,
                                const std::vector<int> &places);
  void add(int row, int column, Complex value);

  /// Each list is sorted.
  IndexLists columns;
  Vector values;
};
} // namespace amphase
