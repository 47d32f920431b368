#pragma once

#include <amphase/discretization/field.h>

#include <optional>

namespace amphase::postprocess
{
/// The mean power that the incident wave brings in through the open boundaries and does not take
/// out again: the scattered and the absorbed power together. Collective. The integrand oscillates
/// even where the field's envelope does not, so there is no answer if it would cost too much.
std::optional<double> extinguished_power(const Field &field);
} // namespace amphase::postprocess
