#include "model/azimuth/plane_wave_part.h"

namespace amphase
{
namespace
{
/// In a lossy fluid the argument is complex, which no standard function takes. Bessel's integral,
/// the mean of cos(mt − z sin t), is periodic, so midpoints find it to round-off.
Complex bessel(const int order, const Complex z)
{
  if (z.imag() == 0.)
    return jn(order, z.real());
  constexpr double margin = 4.;
  const auto count = static_cast<int>(0.5 * (std::abs(order) + last_order_at(std::abs(z))) +
                                      std::cbrt(std::abs(z)) + margin);
  Complex sum;
  for (int i = 0; i < count; ++i)
  {
    const double t = pi * (i + 0.5) / count;
    sum += std::cos(order * t - z * std::sin(t));
  }
  return sum / static_cast<double>(count);
}
} // namespace

WaveValue plane_wave_part(const Point &direction, const Complex wavenumber,
                          const Harmonic &harmonic, const Point &position)
{
  constexpr std::array<Complex, 4> powers_of_minus_i{{{1., 0.}, {0., -1.}, {-1., 0.}, {0., 1.}}};
  const auto m = static_cast<int>(harmonic.order);
  const Complex radial = wavenumber * in_meridian(direction)[0];
  const Complex rate = -imaginary_unit * wavenumber * direction[1];
  const Complex factor = powers_of_minus_i[m % 4] * std::exp(rate * position[1]) *
                         (harmonic.at(azimuth_of(direction)) / harmonic.mean_square());
  const Complex z = radial * position[0];
  const Complex below = bessel(m - 1, z);
  const Complex above = bessel(m + 1, z);
  const Complex pressure = factor * (m == 0 ? bessel(0, z) : z * (below + above) / (2. * m));
  return {pressure, {0.5 * factor * radial * (below - above), rate * pressure}};
}
} // namespace amphase
