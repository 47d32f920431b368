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
  shared.solve(loads,
               [&](std::size_t, Wave wave, const Wave &richer)
               {
                 Contrast contrast = contrast_of(wave, richer, input.settings.tolerance);
                 contrast.adjoint = [&](Vector integrals)
                 { return shared.adjoint(richer, std::move(integrals)); };
                 contrast.adjoint_above = input.settings.tolerance;
                 cycle.estimates.push_back(estimate_from(discretization, contrast));
                 cycle.solutions.emplace_back(shared.work()).wave = std::move(wave);
               });
  if (survey)
  {
    survey->add(0, survey->solve(0, [&](const Loads &waves, const WaveReceiver &receive)
                                 { shared.solve(waves, receive); }));
    cycle.survey = survey->finish(cycle.estimates[0], Communicator(MPI_COMM_SELF));
  }
  return cycle;
}
} // namespace amphase
