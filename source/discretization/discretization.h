#pragma once

#include "carrier/carrier.h"
#include "discretization/plan.h"
#include "discretization/solver_input.h"
#include "equations/wave.h"

#include <functional>

namespace amphase
{
/// One plan's mesh, the problem on it, and what one solve hands on to the next. Every member is
/// collective.
class Stage
{
public:
  /// Starts from the plan's coarse mesh.
  Stage(const Task &task, Plan plan, double frequency);

  /// Keeps the mesh, and rescales the carrier.
  void move_to(double frequency);
  /// Keeps the mesh, the carrier and the guess.
  void raise_degree(unsigned int degree);
  /// Refines as the geometry and the settings ask, and until no cell is too coarse.
  void refine_initially();
  /// Takes a mark for each cell, and carries the carrier and the guess over.
  void adapt(const std::vector<Mark> &marks);
  /// Splits cells until none is left that `is_split`.
  void split_while(const std::function<bool(const Cell &)> &is_split);
  /// Splits the cells that any rank names, and those that they split into. Does nothing if there
  /// are more than `most_named_splits`.
  void split(const std::vector<CellKey> &keys);

  /// Every rank holds all of their keys.
  static constexpr double most_named_splits = 100000.;
  /// How many cells may be named without passing the limit on unknowns.
  double room_for_splits() const;

  /// True if the linear systems go straight to sparse LU.
  bool is_direct() const;
  /// The settings' limit, or less if memory would run out first; the system would then kill the
  /// run.
  unsigned long most_unknowns() const;

  std::shared_ptr<const Space> space() const { return mesh->space(plan.degree); }

  const Task &task;
  Plan plan;
  std::shared_ptr<const CoarseMesh> coarse;
  std::unique_ptr<Mesh> mesh;
  std::shared_ptr<const Problem> problem;
  std::optional<Carrier> carrier;
  std::optional<State> guess;
  /// The cheapest linear solver that has not failed yet.
  LinearSolver::Method method = LinearSolver::Method::multigrid_with_ilu;

private:
  double most_cells() const;
  void resolve_waves_and_sources();
  void resolve_patches();

  /// The coarse mesh without layers.
  CoarseMesh bare;
};
} // namespace amphase
