#include "base/activity.h"
#include "control/loads/shared_cycle.h"
#include "control/loads/shared_operator.h"

namespace amphase
{
SharedCycle solve_with_one_operator(Discretization &discretization, const Loads &loads)
{
  const Activity activity("solving for each load");
  const SolverInput &input = discretization.input();
  std::optional<EchoSurvey> survey;
  if (!input.model.aspect_angles.empty())
    survey.emplace(discretization, std::nullopt);
  SharedOperator shared(discretization, 0, loads.size() + input.model.aspect_angles.size());

  SharedCycle cycle;
  for (const std::shared_ptr<const Load> &load : loads)
  {
    const std::pair<Wave, Wave> waves = shared.solve(load);
    Contrast contrast = contrast_of(waves.first, waves.second, input.settings.tolerance);
    contrast.adjoint = [&](Vector integrals)
    { return shared.adjoint(waves.second, std::move(integrals)); };
    contrast.adjoint_above = input.settings.tolerance;
    cycle.estimates.push_back(estimate_from(discretization, contrast));
    cycle.solutions.push_back(shared.solution_with(waves.first));
  }
  if (survey)
  {
    survey->add(0, survey->solve(0, [&](std::shared_ptr<const Load> load)
                                 { return shared.solve(std::move(load)); }));
    cycle.survey = survey->finish(cycle.estimates[0], Communicator(MPI_COMM_SELF));
  }
  return cycle;
}
} // namespace amphase
