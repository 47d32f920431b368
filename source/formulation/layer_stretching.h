#pragma once

#include <amphase/model/boundary_condition.h>

#include <array>
#include <cmath>

namespace amphase
{
/// A layer moves the point at the fraction s of its thickness outward by −i S(s) / k, where S is
/// the decay ∫σ so far, in nepers.
struct LayerStretching
{
  LayerCondition::Profile profile = LayerCondition::Profile::linear;
  double thickness = 0.;
  /// S(1) of the linear profile.
  double total_decay = 0.;
  double wavenumber = 0.;
  /// Where the waves are much longer than the model, σ grows as exp(growth · s) − 1, so that the
  /// stretched distance rises in equal ratios and the near field stays smooth.
  double growth = 0.;
  /// A real stretch, as a multiple of the imaginary one. Without it a layer that is thin against
  /// the waves has an indefinite stiffness, on which multigrid fails.
  double real_share = 0.;
  /// cos θ of the most oblique wave that the layer is made for, against the usual ones.
  double least_cosine = 1.;
  /// True if a rigid wall takes the place of the profile's own end.
  bool ends_in_wall = false;

  /// S and its first two derivatives.
  std::array<double, 3> decay(const double s) const
  {
    if (profile == LayerCondition::Profile::linear && growth > 0.1)
    {
      const double scale = total_decay / (std::expm1(growth) - growth);
      const double rise = std::expm1(growth * s);
      return {scale * (rise - growth * s), scale * growth * rise,
              scale * growth * growth * (rise + 1.)};
    }
    if (profile == LayerCondition::Profile::linear)
      return {total_decay * s * s, 2. * total_decay * s, 2. * total_decay};
    const double rest = 1. - s;
    return {-std::log(rest), 1. / rest, 1. / (rest * rest)};
  }

  /// The imaginary part of the stretched s, and its first two derivatives.
  std::array<double, 3> shift(const double s) const
  {
    const auto [value, first, second] = decay(s);
    const double scale = -1. / (wavenumber * thickness);
    return {scale * value, scale * first, scale * second};
  }
};
} // namespace amphase
