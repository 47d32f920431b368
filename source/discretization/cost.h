#pragma once

#include "mesh/cell.h"

#include <amphase/discretization/settings.h>

namespace amphase
{
/// A model of the time that one cycle takes, with its estimate, in seconds of a usual core. It is
/// fitted to measured cycles, and no clock enters it, so that every run decides alike.
class CostModel
{
public:
  CostModel(unsigned int dim, Formulation formulation);

  /// The integrals, and the solvers' work as far as it grows in step with the mesh.
  double of_cell(const unsigned int degree) const { return cell_costs[degree]; }
  /// What sparse LU adds to that for so many nodes, or blocks if those take less. A thin mesh's
  /// factors take only a `share` of the usual time.
  double of_factors(double nodes, double share = 1.) const;
  /// In space, for equations that are solved for so many loads.
  static bool blocks_beat_factors(double nodes, double loads);

private:
  unsigned int dim;
  std::array<double, highest_cell_degree + 1> cell_costs{};
};

/// What a mesh has, or would have.
struct MeshSize
{
  double cost = 0.;
  double nodes = 0.;
};

/// True if the settings leave each cell's degree to the solver. A study of refinement keeps one,
/// and so does the paper's method: amplitude and phase with multigrid.
inline bool adapts_degrees(const Settings &settings)
{
  const bool is_papers_method = settings.formulation == Formulation::amplitude_phase &&
                                settings.linear_solver == LinearSolverChoice::amg;
  return !settings.degree && !settings.cycles && !is_papers_method &&
         settings.strategy == RefinementStrategy::adaptive;
}

/// The degree that reaches a percent soonest when the field oscillates.
constexpr unsigned int high_degree(const unsigned int dim)
{
  return dim == 2 ? 4 : 3;
}

/// The highest degree that the solver chooses itself. In space, a cell's matrix grows too large.
/// With a carrier, the incomplete factors of multigrid and of the estimate become unstable.
unsigned int highest_chosen_degree(unsigned int dim, Formulation formulation);
} // namespace amphase
