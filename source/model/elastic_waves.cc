#include "model/elastic_waves.h"

#include <algorithm>
#include <optional>

namespace amphase
{
namespace
{
/// A trace of loss moves each root off the real axis, to the side on which its energy travels.
constexpr double least_loss_factor = 1e-6;
/// Wavenumbers are in units of two over the thickness. Newton's method starts from a grid with this
/// spacing, which reaches so far beyond the shear wave's, and so far below the real axis.
constexpr double start_spacing = 0.25;
constexpr double start_margin = 3.;
constexpr unsigned int most_iterations = 30;
constexpr double root_accuracy = 1e-10;
constexpr double difference_step = 1e-6;

Complex sinc(const Complex x)
{
  return x == 0. ? 1. : std::sin(x) / x;
}

/// The Rayleigh-Lamb equation of the symmetric or the antisymmetric waves, without its poles.
struct Dispersion
{
  Complex operator()(const Complex k) const
  {
    const Complex p = std::sqrt(compressional * compressional - k * k);
    const Complex q = std::sqrt(shear * shear - k * k);
    const auto [a, b] = is_symmetric ? std::pair(p, q) : std::pair(q, p);
    return std::pow(q * q - k * k, 2) * std::cos(a) * sinc(b) +
           4. * k * k * a * std::sin(a) * std::cos(b);
  }

  std::optional<Complex> root_from(Complex k) const
  {
    for (unsigned int iteration = 0; iteration < most_iterations; ++iteration)
    {
      const Complex slope =
          ((*this)(k + difference_step) - (*this)(k - difference_step)) / (2. * difference_step);
      const Complex step = (*this)(k) / slope;
      k -= step;
      if (std::abs(step) < root_accuracy)
        return k;
    }
    return {};
  }

  Complex compressional;
  Complex shear;
  bool is_symmetric;
};
} // namespace

Complex compressional_wavenumber(const Solid &solid, const double angular_frequency)
{
  return angular_frequency *
         std::sqrt(solid.density / (solid.lame_modulus() + 2. * solid.shear_modulus()));
}

Complex shear_wavenumber(const Solid &solid, const double angular_frequency)
{
  return angular_frequency * std::sqrt(solid.density / solid.shear_modulus());
}

std::vector<Complex> backward_lamb_waves(const Solid &solid, const double thickness,
                                         const double angular_frequency)
{
  Solid lossy = solid;
  lossy.loss_factor = std::max(solid.loss_factor, least_loss_factor);
  const double half = 0.5 * thickness;
  const Complex shear = half * shear_wavenumber(lossy, angular_frequency);
  const Complex compressional = half * compressional_wavenumber(lossy, angular_frequency);
  std::vector<Complex> wavenumbers;
  for (const bool is_symmetric : {true, false})
    for (unsigned int i = 0; i * start_spacing < shear.real() + start_margin; ++i)
      for (unsigned int j = 0; j * start_spacing < start_margin; ++j)
        if (const std::optional<Complex> root =
                Dispersion{compressional, shear, is_symmetric}.root_from(-start_spacing *
                                                                         Complex(i + 0.5, j));
            root && root->real() < 0. && root->imag() < 0. && root->imag() > -start_margin)
          wavenumbers.push_back(*root / half);
  return wavenumbers;
}
} // namespace amphase
