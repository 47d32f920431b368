#include "control/loads/separate_echoes.h"

#include "base/no_value.h"
#include "base/text.h"
#include "control/adaptive_solve.h"
#include "estimate/echo_survey.h"
#include "field/estimated_field.h"
#include "field/sampler.h"
#include "field/value_errors.h"
#include "model/incident_waves/plane.h"

#include <algorithm>

namespace amphase
{
namespace
{
Echo echo_in(const Field &field, const Point &direction)
{
  const std::vector<Point> back{-direction};
  const std::vector<Complex> values = Exterior(field).far_field(back, {});
  return {values[0], errors_of_far_field(field, back, {}, values)[0]};
}
} // namespace

void add_separate_echoes(const SolverInput &input, const Solver::Log &log, Solution &solution)
{
  const Surroundings &surroundings = solution.field->description().surroundings;
  require_far_field(surroundings);
  SolverInput one = input;
  one.model.aspect_angles.clear();
  one.model.exact_solution = {};
  one.settings.goal = {Goal::Kind::far_field, input.settings.goal.dynamic_range, {}, {}, {}};

  SolveReport &report = solution.report;
  std::vector<Echo> echoes;
  std::string failure;
  for (const double angle : input.model.aspect_angles)
  {
    const Point direction = direction_at_aspect(angle);
    echoes.push_back({{no_value, no_value}, no_value});
    if (comes_from_behind(direction, surroundings))
      continue;
    log("Aspect angle " + format_number(angle) + "°:");
    one.model.incident_wave = unit_wave_at_aspect(angle);
    std::unique_ptr<Discretization> discretization;
    const Solution own = solve_adaptively(one, report.frequency, log, discretization);
    echoes.back() = echo_in(*own.field, direction);
    if (failure.empty() && !own.report.converged)
      failure = "At the aspect angle " + format_number(angle) + "°: " + own.report.failure;
    for (const std::string &warning : own.report.warnings)
      if (std::find(report.warnings.begin(), report.warnings.end(), warning) ==
          report.warnings.end())
        report.warnings.push_back(warning);
  }

  // A run that has missed its own weak echo may still be good enough beside the strong ones.
  const std::vector<double> errors = relative_errors(echoes, input.settings.goal.dynamic_range);
  const double worst = *std::max_element(errors.begin(), errors.end());
  double &estimated_error = report.cycles.back().estimated_error;
  estimated_error = std::max(estimated_error, worst);
  if (report.converged && worst > input.settings.tolerance)
  {
    report.converged = false;
    report.failure = failure.empty() ? "An echo does not meet the tolerance." : failure;
  }
  solution.field = with_echoes(solution.field, std::move(echoes));
}
} // namespace amphase
