#pragma once

#include <amphase/discretization/goal.h>

#include <memory>
#include <optional>
#include <string>

namespace amphase
{
class RefinementCriterion;

enum class Formulation
{
  automatic,
  amplitude_phase,
  envelope,
  pressure
};

/// The name that parameter files and results use.
inline std::string name_of(const Formulation formulation)
{
  switch (formulation)
  {
  case Formulation::amplitude_phase:
    return "amplitude-phase";
  case Formulation::envelope:
    return "envelope";
  case Formulation::pressure:
    return "pressure";
  default:
    return "automatic";
  }
}

enum class LinearSolverChoice
{
  automatic,
  amg,
  direct
};

enum class RefinementStrategy
{
  adaptive,
  uniform
};

/// Whether the field is solved as a sum of arrivals, each on its own carrier and mesh.
enum class Splitting
{
  automatic,
  always,
  never
};

/// How to solve.
struct Settings
{
  Formulation formulation = Formulation::automatic;
  /// From 1 to 8. If it is unset, the solver chooses the degrees that reach the tolerance soonest.
  /// Two kinds of run keep degree 2 instead: a study with `cycles` or uniform refinement, and the
  /// paper's method, which is `Formulation::amplitude_phase` with `LinearSolverChoice::amg`.
  std::optional<unsigned int> degree;
  LinearSolverChoice linear_solver = LinearSolverChoice::automatic;

  RefinementStrategy strategy = RefinementStrategy::adaptive;
  /// On the relative error of the goal.
  double tolerance = 0.01;
  unsigned long maximum_unknowns = 2000000;
  /// If set, exactly this many meshes are solved, from the geometry's own, whatever their error.
  std::optional<unsigned int> cycles;
  /// Uniform refinements before the first solve.
  unsigned int initial_refinements = 0;
  /// Unset means the default criterion.
  std::shared_ptr<const RefinementCriterion> criterion;
  /// Solve again in another formulation, on a mesh fit for it, and report the difference.
  bool cross_check = false;
  Goal goal;
  Splitting splitting = Splitting::automatic;
};
} // namespace amphase
