#pragma once

#include <amphase/model/point_source.h>

namespace amphase
{
/// The amplitude of the free field at 1 m from a source of unit volume velocity, without losses.
inline double pressure_at_one_metre(const MediumValue &medium, const double frequency,
                                    const Dimension dimension)
{
  return 2. * pi * frequency *
         std::abs(medium.density *
                  green_function({1., 0.}, medium.wavenumber.real(), dimension).pressure);
}
} // namespace amphase
