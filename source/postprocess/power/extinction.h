#pragma once

#include "postprocess/power/power_budget.h"

#include <amphase/discretization/field.h>

#include <optional>

namespace amphase::postprocess
{
/// The mean power that the incident wave brings in through the open boundaries and does not take
/// out again: the scattered and the absorbed power together, −½ Re ∮ (p̄ᵢvₛ + p̄ₛvᵢ + p̄ᵢvᵢ)·n dS for
/// the incident and scattered waves i and s. Collective. The integrand oscillates even where the
/// field's envelope does not, so there is no answer if it would cost too much. Nor is there one for
/// a wave that starts within those boundaries.
std::optional<Supply> extinguished_power(const Field &field);
} // namespace amphase::postprocess
