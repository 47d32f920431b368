#pragma once

#include "control/decisions/situation.h"

/// The choices of formulation and layers that the settings leave open.
namespace amphase
{
/// The formulation that the last solution and its error suggest.
Plan revised_plan(const Situation &situation, const Outlook &outlook);

/// A far stronger `Plan::decay_factor`, if the layers' echo is a large part of the error, or
/// matters for the tolerance while the error stalls: a slow wave builds up between its source and a
/// layer. No refinement would end that.
std::optional<double> decay_against_echo(const Situation &situation);

/// The present one, or a little more if the error stagnates in a model with layers.
double decay_against_stagnation(const Situation &situation);
} // namespace amphase
