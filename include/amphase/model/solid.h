#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// An isotropic linear elastic material, whose loss factor η makes the modulus E(1 + iη).
struct Solid
{
  double young_modulus = 0.;
  double poisson_ratio = 0.;
  double density = 0.;
  double loss_factor = 0.;

  Complex shear_modulus() const
  {
    return young_modulus * Complex(1., loss_factor) / (2. * (1. + poisson_ratio));
  }
  Complex lame_modulus() const
  {
    return shear_modulus() * 2. * poisson_ratio / (1. - 2. * poisson_ratio);
  }
};
} // namespace amphase
