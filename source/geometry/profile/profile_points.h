#pragma once

#include <amphase/base/parameters.h>

#include <optional>

namespace amphase
{
/// The distinct points of a profile in metres, from a horn's throat or a piston's centre to the
/// baffle. A piston's first radius is exactly zero. `metres_per_unit` is empty if the user
/// has set no unit. Throws InputError.
std::vector<Point> read_profile_points(const InputFile &file,
                                       std::optional<double> metres_per_unit);
} // namespace amphase
