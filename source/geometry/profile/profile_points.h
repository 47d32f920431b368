#pragma once

#include <amphase/base/parameters.h>

namespace amphase
{
/// The distinct points of a profile in metres, from a horn's throat or a piston's centre to the
/// baffle. A piston's first radius is exactly zero. Throws InputError.
std::vector<Point> read_profile_points(const InputFile &file, double metres_per_unit);
} // namespace amphase
