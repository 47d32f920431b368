#pragma once

#include "discretization/discretization.h"

#include <amphase/discretization/solver.h>

namespace amphase
{
/// Solves loads in pressure form on one adaptive mesh, frequency by frequency. All is collective.
class SharedSolve
{
public:
  /// Throws InputError if the model needs azimuthal orders, and they cannot be had.
  explicit SharedSolve(const SolverInput &given);
  SharedSolve(const SharedSolve &) = delete;
  SharedSolve &operator=(const SharedSolve &) = delete;

  /// The input as the mesh is planned for it. With orders, each rank has a mesh to itself.
  const SolverInput &input() const { return planned; }

  /// For models that are made from that input's, or for its own if there are none. Starts from
  /// `discretization` if there is one, and leaves the last one there.
  std::vector<Solution> solve(double frequency, const std::vector<Model> &models,
                              const Solver::Log &log,
                              std::unique_ptr<Discretization> &discretization) const;

private:
  Communicator ranks;
  bool has_orders;
  bool is_chosen;
  SolverInput planned;
};

/// True if some load or aspect of an axisymmetric model varies round the axis.
bool needs_orders(const Model &model, Dimension dimension);
inline bool needs_orders(const SolverInput &input)
{
  return needs_orders(input.model, input.usual_mesh.dimension);
}

/// Throws InputError for what azimuthal orders cannot do.
void check_orders(const Model &model, const Settings &settings);

/// False if the loads' operators would differ: with a carrier, or a condition that follows the
/// rays.
bool may_share_operator(const SolverInput &input);
} // namespace amphase
