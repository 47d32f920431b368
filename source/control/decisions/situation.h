#pragma once

#include "discretization/plan.h"
#include "estimate/error_parts.h"

#include <amphase/base/types.h>

#include <optional>
#include <vector>

/// All that the controller knows. None of it is a mesh, and all is the same on every rank.
namespace amphase
{
enum class Action
{
  stop,
  /// Splits and merges the cells of the present mesh, and raises their degrees.
  refine,
  /// Starts from the coarse mesh of a new plan.
  restart,
  /// The same, for other proportions alone.
  reshape
};

/// What one cycle found.
struct Finding
{
  /// How its mesh came about.
  Action origin = Action::restart;
  Plan plan;
  /// Of the solution; the envelope form where Newton's method failed.
  Formulation formulation = Formulation::amplitude_phase;
  bool is_solved = true;
  LinearSolver::Method least_method = LinearSolver::Method::multigrid_with_ilu;
  /// A zero of the solution, or of the richer one.
  std::optional<Point> zero;
  double mean_degree = 2.;
  /// As `CostModel` has it.
  double cost = 0.;
  ErrorParts error;
};

/// Another coarse mesh, and the degree to start it with.
struct Reshaping
{
  Proportions proportions;
  unsigned int degree = 2;
};

/// Forecasts from the last cycle's mesh. They are dear, so the controller asks only for those that
/// it needs. Asking changes nothing.
class Outlook
{
public:
  virtual ~Outlook() = default;

  /// What the settings and the memory allow.
  virtual double most_unknowns() const = 0;
  /// The cost of a cycle on the mesh that refinement would make for an error.
  virtual double cost_to(double target) const = 0;
  /// Proportions of the coarse mesh that would get there clearly more cheaply, if any.
  virtual std::optional<Reshaping> better_proportions(double target) const = 0;
  /// Empty if the pressure form would pass the limit on the unknowns.
  virtual std::optional<CostedPlan> pressure_plan() const = 0;
  /// A low guess of what it takes to resolve the lost waves.
  virtual double unknowns_for_echoes() const = 0;
  /// The `Plan::iteration_factor` that the far field needs.
  virtual double iteration_factor() const = 0;
};

struct Situation
{
  const Finding &last() const { return history.back(); }

  /// The cycles since the plan last changed the mesh.
  std::size_t cycles_on_plan() const
  {
    std::size_t count = 1;
    while (count < history.size() && history[history.size() - count].origin == Action::refine)
      ++count;
    return count;
  }

  /// The error so many refinements ago; null if the plan is younger.
  const ErrorParts *error_before(const std::size_t refinements) const
  {
    return refinements < cycles_on_plan() ? &history[history.size() - 1 - refinements].error
                                          : nullptr;
  }

  bool is_as_asked(const Finding &finding) const
  {
    return settings.formulation == Formulation::automatic ||
           settings.formulation == finding.formulation;
  }

  Settings settings;
  bool has_layers = false;
  /// True if the user has set the layers' decay.
  bool has_fixed_decay = false;
  /// True if the first mesh came from another frequency.
  bool is_warm = false;
  /// Never empty.
  std::vector<Finding> history;
};
} // namespace amphase
