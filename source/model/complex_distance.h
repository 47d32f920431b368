#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// `green_function` and its derivative by the distance, which may have a negative imaginary part.
std::array<Complex, 2> green_at_distance(Complex distance, Complex wavenumber, Dimension dimension);
} // namespace amphase
