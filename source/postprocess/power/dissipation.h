#pragma once

#include <amphase/discretization/field.h>

namespace amphase::postprocess
{
/// The mean power that the volume turns into heat.
struct Dissipation
{
  double fluid = 0.;
  double solid = 0.;
  /// What the background medium takes from the scattered wave alone.
  double scattered = 0.;
};

/// Collective. Layers are left out.
Dissipation find_dissipation(const Field &field);
} // namespace amphase::postprocess
