#pragma once

#include "estimate/echo_survey.h"

namespace amphase
{

/// Some loads on one mesh in pressure form, and the echoes at the model's aspect angles.
struct SharedCycle
{
  /// For each load. Of a sum of orders the wave is the strongest, and the counts are the largest's.
  std::vector<MeshSolution> solutions;
  std::vector<Estimate> estimates;

  std::optional<EchoSurvey::Result> survey;
};

/// With one operator. Collective.
SharedCycle solve_with_one_operator(Discretization &discretization, const Loads &loads);

/// With one for each azimuthal order. Each of the `solvers` has the whole discretization to itself,
/// takes its turn at the orders, and gets the whole result. Collective on those.
SharedCycle solve_by_orders(Discretization &discretization, const Loads &loads,
                            const Communicator &solvers);
} // namespace amphase
