#pragma once

#include <amphase/base/types.h>

namespace amphase::test
{
/// The modes of a plane duct about y = 0, with a rigid bottom and a rigid or pressure-release top.
struct DuctModes
{
  /// Modes beyond this one matter only within a thousandth of the width from a source.
  static constexpr int count = 4000;

  double across(const int mode) const { return (mode + (has_soft_top ? 0.5 : 0.)) * pi / width; }
  /// The wavenumber along the duct, of a wave that travels or fades towards larger x.
  Complex along(const int mode) const
  {
    return std::conj(std::sqrt(Complex(std::pow(wavenumber, 2) - std::pow(across(mode), 2))));
  }
  /// Its square integrates to one.
  double shape(const int mode, const double y) const
  {
    return std::sqrt((across(mode) == 0. ? 1. : 2.) / width) *
           std::cos(across(mode) * (y + width / 2.));
  }

  /// The field at a distance along the duct from where the modes have these amplitudes.
  template <typename Amplitude>
  Complex sum(const Amplitude &amplitude, const double distance, const double y) const
  {
    Complex total;
    for (int mode = 0; mode < count && along(mode).imag() * distance > -20.; ++mode)
      total +=
          amplitude(mode) * shape(mode, y) * std::exp(-imaginary_unit * along(mode) * distance);
    return total;
  }

  /// The power that they carry one way, times ωρ.
  template <typename Amplitude>
  double flux(const Amplitude &amplitude) const
  {
    double total = 0.;
    for (int mode = 0; across(mode) < wavenumber; ++mode)
      total += 0.5 * std::norm(amplitude(mode)) * along(mode).real();
    return total;
  }

  double width;
  double wavenumber;
  bool has_soft_top = false;
};
} // namespace amphase::test
