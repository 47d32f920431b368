#pragma once

#include <amphase/discretization/field.h>

namespace amphase::postprocess
{
inline constexpr const char *loss_column = "transmission_loss_db";

/// In decibels, against the free field at 1 m from the field's source. Empty unless one point
/// source alone drives it. Collective.
std::vector<double> transmission_losses(const Field &field, const std::vector<Complex> &pressures);
} // namespace amphase::postprocess
