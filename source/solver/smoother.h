#pragma once

#include "solver/matrix.h"
#include "solver/multigrid_input.h"

#include <memory>

namespace amphase
{
/// An approximate inverse that each rank makes of its own rows, and some of its neighbours'.
class Smoother
{
public:
  virtual ~Smoother() = default;

  /// Replaces a residual by its correction. Collective.
  virtual void apply(Vector &values) const = 0;
  /// The most rows that this rank has factorised completely, in one block.
  virtual int largest_block() const = 0;
};

/// Both are collective. The matrix may change its values afterwards, but must stay alive.

/// ILU in downstream order. Enough where the mesh is coarser than the waves, or much finer.
/// `viscosity` is the share of each entry that is added as damping where waves are resolved.
std::unique_ptr<Smoother> downstream_ilu(const Matrix &matrix, const MultigridInput &input,
                                         double viscosity);

struct BlockOptions
{
  bool is_symmetric = false;
  /// As for `DirectSolver`.
  bool dissects = false;
  Precision precision = Precision::single;
  /// About the most rows in a block, before its overlap.
  int rows = 0;
  /// In cells.
  unsigned int overlap = 1;
};

/// Solves exactly on overlapping blocks of bounded size, one after another downstream. Waves leave
/// a block without an echo, so this also works where the mesh resolves waves that cross the rays.
/// It is the optimised Schwarz method in its restricted form: St-Cyr, Gander and Thomas, SIAM J.
/// Sci. Comput. 29, 2402 (2007).
std::unique_ptr<Smoother> block_sweep(const Matrix &matrix, const MultigridInput &input,
                                      const BlockOptions &options);
} // namespace amphase
