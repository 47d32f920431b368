#pragma once

#include <amphase/base/parameters.h>
#include <amphase/model/incident_wave.h>

#include <memory>

namespace amphase
{
/// The key Aspect angles, in degrees and in the user's order.
std::vector<double> read_aspect_angles(const ParameterSection &parameters);

/// (sin a, cos a, 0), with exact zeros at the multiples of 90°.
Point direction_at_aspect(double degrees);

/// The plane wave in that direction, with the pressure 1 at the origin.
std::shared_ptr<const IncidentWave> unit_wave_at_aspect(double degrees);
} // namespace amphase
