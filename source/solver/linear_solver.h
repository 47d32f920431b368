#pragma once

#include "solver/matrix.h"

#include <map>
#include <memory>
#include <string>

namespace amphase
{
class DirectSolver;
class Multigrid;
struct MultigridInput;

/// Solves a series of systems with one matrix object, by GMRES with the cheapest preconditioner
/// that works.
class LinearSolver
{
public:
  /// In order of cost and strength.
  enum class Method
  {
    multigrid_with_ilu,
    multigrid_with_blocks,
    direct
  };

  struct Options
  {
    Method first = Method::multigrid_with_ilu;
    Method last = Method::direct;
    bool is_symmetric = false;
    Precision precision = Precision::full;
    /// With ILU and with blocks: while a stronger method remains, it is cheaper than more
    /// iterations than this.
    std::array<unsigned int, 2> patience{50, 300};
    /// In three dimensions, factors are ordered by nested dissection, and smoothers are tuned anew.
    bool is_spatial = false;
    /// False if the unknowns are the pressure itself, whatever the rays do.
    bool has_carrier = false;
    /// About the most rows in one of the smoother's blocks, and the precision of their factors.
    int block_rows = 10000;
    Precision block_precision = Precision::single;
  };

  struct Statistics
  {
    unsigned int iterations = 0;
    unsigned int longest = 0;
    /// How often a factorisation or a multigrid hierarchy was made.
    unsigned int preconditioners = 0;
    unsigned int multigrid_levels = 0;
    /// Over all ranks: the most rows in a block that a smoother has factorised completely.
    unsigned int largest_block = 0;
    bool used_direct = false;
  };

  LinearSolver(const Matrix &matrix, Options options,
               std::function<MultigridInput()> multigrid_input);
  ~LinearSolver();

  /// Reduces the residual by `reduction`; false if no permitted method can. Keeps the
  /// preconditioner of an earlier call for as long as it works. MUMPS's factors serve both
  /// senses; multigrid needs a hierarchy for each, unless the matrix is symmetric.
  bool solve(const Vector &right_side, Vector &solution, double reduction,
             Sense sense = Sense::forward);

  /// Null unless the last solve was done in one application of these factors. They then need no
  /// GMRES round them for another right side of the same matrix.
  const DirectSolver *exact_factors() const { return was_exact ? direct.get() : nullptr; }

  /// Applies the present preconditioner once, and makes it first if there is none.
  void precondition(const Vector &residual, Vector &correction, Sense sense);
  /// For when the matrix has changed too much for the preconditioner to be worth a try.
  void discard_preconditioner();

  /// Goes back to a method, and forgets the work done so far.
  void restart(Method first);

  Method method() const { return current; }
  const Statistics &statistics() const { return counts; }

private:
  Sense hierarchy_for(Sense sense) const;
  void build_preconditioner(Sense wanted);
  bool iterate(const Vector &right_side, Vector &solution, double reduction, unsigned int limit,
               Sense sense);

  const Matrix &matrix;
  Options options;
  std::function<MultigridInput()> multigrid_input;
  Method current;
  std::unique_ptr<const Matrix> transposed_matrix;
  std::map<Sense, std::unique_ptr<Multigrid>> multigrids;
  std::unique_ptr<DirectSolver> direct;
  /// Iterations per decade of reduction while the preconditioner was fresh.
  double fresh_rate = 0.;
  bool was_exact = false;
  Statistics counts;
};
} // namespace amphase
