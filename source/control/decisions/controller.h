#pragma once

#include "control/decisions/situation.h"

namespace amphase
{
struct Decision
{
  Action action = Action::stop;
  /// To go on with; after a stop, for the next frequency.
  Plan plan;
  /// For `refine`: the error that the next mesh is made for.
  double target = 0.;
  /// For `refine`: the share of the error that is spread over all cells alike.
  double even_share = 0.;
  /// For `stop`: empty if the tolerance is met.
  std::string failure;
  /// Why `automatic` chose the formulation of the last solution.
  std::string formulation_reason;
};

/// The controller: what to do after the last cycle of a history. A pure function of its arguments;
/// collective if the outlook is.
Decision decide(const Situation &situation, const Outlook &outlook);
} // namespace amphase
