#pragma once

#include "base/csv/csv.h"

namespace amphase
{
/// Reads the section's Table file, with the columns of `TableGrid` and any of sound speed, density,
/// attenuation, imaginary sound speed and imaginary density. Refuses a heading that is likely meant
/// as one of these, but is not. The attenuation may be in dB/m, "dB/(m Hz)" or "dB/λ".
CsvTable read_fluid_table(const ParameterSection &parameters, Dimension dimension);
} // namespace amphase
