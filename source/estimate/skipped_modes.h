#pragma once

#include "equations/wave.h"

namespace amphase
{
/// For each cell, the squared L2 error that one degree more cannot show. A field that is even or
/// odd in a cell, as a duct's or a room's mode may be in all of them, has only every other Legendre
/// mode. The one after the top is then the larger, and follows from the two below it of its parity.
std::vector<double> find_skipped_modes(const Wave &richer);
} // namespace amphase
