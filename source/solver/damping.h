#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// The unit factor that makes a viscosity damp the waves of a row with this diagonal entry. It is
/// i, except in layers, whose stretching turns a row backward by up to a quarter turn.
inline Complex damping_direction(const Complex diagonal)
{
  if (diagonal.imag() >= 0. || diagonal.real() < diagonal.imag())
    return imaginary_unit;
  return imaginary_unit * diagonal / std::sqrt(std::norm(diagonal));
}
} // namespace amphase
