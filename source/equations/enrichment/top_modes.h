#pragma once

#include "equations/assembler.h"
#include "solver/halo.h"
#include "solver/incomplete_lu.h"
#include "solver/thinned_rows.h"

#include <optional>

namespace amphase
{
/// The equations of the functions that a space has and that of one degree less lacks: along each
/// line of nodes through an edge, a face or a cell, the highest integrated Legendre polynomial.
///
/// They are few, and couple weakly, so an incomplete factorisation in downstream order all but
/// solves them. Unlike a smoother on single cells, that carries an error along the rays and
/// through a stack of thin cells. All but `add` is collective.
class TopModes
{
public:
  /// `is_fixed` is nodal. The modes of fixed nodes are left out.
  TopModes(std::shared_ptr<const Space> space, const std::vector<double> &is_fixed, bool has_phase);

  /// Takes the matrix of a fluid's cell or face, and spoils it. `damping` is a loss, relative to
  /// the diagonal.
  void add(LocalSystem &local, double damping);
  /// After the last `add`. The rays follow `carrier`.
  void factorise(const std::vector<double> &carrier);

  /// From a condensed nodal residual to a continuous correction.
  Vector solve(const Vector &residual, Sense sense) const;

private:
  /// Sets the modes that each node has a share in, and returns their layout.
  Layout number_modes(const std::vector<double> &is_fixed);

  std::shared_ptr<const Space> space;
  bool has_phase;
  /// For each node, its modes and their values there.
  IndexLists modes;
  std::vector<double> weights;
  /// Until it is factorised.
  std::optional<ThinnedRows> matrix;
  int owned_count = 0;
  std::optional<Halo> overlap;
  std::optional<IncompleteLu> factors;

  /// For `add`: each mode's place among the local ones, and those.
  std::vector<int> targets;
  std::vector<int> local_modes;
  std::vector<Share> shares;
};
} // namespace amphase
