#pragma once

#include "control/decisions/situation.h"

namespace amphase
{
/// Nothing if the loop goes on. Otherwise why it fails, which is empty if the tolerance is met.
std::optional<std::string> reason_to_stop(const Situation &situation, const Outlook &outlook);

/// True if the last `count` refinements made the solution smoother, but no more accurate.
bool has_stagnated(const Situation &situation, std::size_t count);

/// True if the error has hardly fallen in the last `count` refinements.
bool has_stalled(const Situation &situation, std::size_t count);

/// Why a count of unknowns is hopeless: "more than …, where … allow …". Empty if it is within
/// `margin` times the limit, or the settings want a try all the same.
std::string beyond_limit(const Settings &settings, double unknowns, double most_unknowns,
                         double margin);
} // namespace amphase
