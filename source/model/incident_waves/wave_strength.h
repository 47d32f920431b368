#pragma once

#include "model/datum.h"

namespace amphase
{
/// An incident wave's complex amplitude, which may depend on the frequency alone.
inline Datum read_wave_strength(const ParameterSection &parameters)
{
  Datum strength(parameters, Expression::Place::volume);
  const char *const key = strength.is_polar() ? "Amplitude" : "Real part";
  if (strength.depends_on_position())
    parameters.fail(key, "an incident wave's strength may depend on f, but not on the position.");
  if (strength.is_zero())
    parameters.fail(key, "the incident wave is zero.");
  return strength;
}
} // namespace amphase
