#include "random_problems/draw.h"
#include "support/duct_modes.h"

namespace amphase::test
{
namespace
{
/// A mode's wave from the axis of a guide with no losses.
Complex ring_wave(const Complex along, const double radius)
{
  if (along.real() == 0.)
    return std::cyl_bessel_k(0., -along.imag() * radius) / (2. * pi);
  const double phase = along.real() * radius;
  return Complex(0., -0.25) * Complex(::j0(phase), -::y0(phase));
}

/// A point source in a stratum with a rigid bed and a free surface, up to 300 wavelengths long.
/// In two dimensions it has losses, so that the steep modes die out.
Draw waveguide(Dice &dice)
{
  Draw draw;
  const bool is_planar = dice.chance(0.6);
  draw.dimension = is_planar ? Dimension::planar : Dimension::axisymmetric;
  const double depth = dice.log_uniform(1., 1000.);
  // In half wavelengths, and well between two cut-offs.
  const double size = 2. + dice.below(10) + dice.uniform(-0.3, 0.3);
  const DuctModes modes{depth, pi * size / depth, true};
  const double wavelength = 2. * depth / size;
  const double range = wavelength * dice.log_uniform(20., 300.);
  const double loss = is_planar ? dice.log_uniform(0.02, 0.2) : 0.;
  const Complex wavenumber(modes.wavenumber, -loss * std::log(10.) / 20. / wavelength);
  const Point source(0., dice.uniform(-0.4, 0.4) * depth);
  draw.frequency = air_speed / wavelength;

  const double omega_rho = modes.wavenumber * air_speed * air_density;
  const auto along = [=](const int mode)
  {
    return is_planar ? std::sqrt(wavenumber * wavenumber - std::pow(modes.across(mode), 2))
                     : modes.along(mode);
  };
  const auto of_mode = [=](const int mode, const Point &x)
  {
    const double distance = std::abs(x[0]);
    return omega_rho * modes.shape(mode, source[1]) * modes.shape(mode, x[1]) *
           (is_planar ? std::exp(-imaginary_unit * along(mode) * distance) / (2. * along(mode))
                      : imaginary_unit * ring_wave(along(mode), distance));
  };
  draw.pressure = [=](const Point &x)
  {
    Complex sum;
    for (int mode = 0; mode < DuctModes::count && along(mode).imag() * std::abs(x[0]) > -30.;
         ++mode)
      sum += of_mode(mode, x);
    return sum;
  };
  for (int mode = 0; mode < DuctModes::count && (is_planar || along(mode).real() > 0.); ++mode)
    draw.power += 0.5 * of_mode(mode, source + Point(1e-9 * wavelength, 0.)).real();

  const double start = is_planar ? -wavelength : 0.;
  draw.parameters =
      section("Geometry", {text("Range = ", start, ", ", range),
                           text("Heights = ", depth / 2., "; ", -depth / 2.), "Regions = fluid"}) +
      air_section() + section("Medium", {text("Attenuation per wavelength = ", loss)}) +
      section("Boundary top", {"Type = pressure", "Amplitude = 0"}) +
      section("Boundary bottom", {"Type = rigid"}) + section("Boundary far", {"Type = pml"}) +
      (is_planar ? section("Boundary near", {"Type = pml"}) : "") +
      section("Source projector", {text("Position = 0, ", source[1]), "Volume velocity = 1"});
  draw.samples = box_samples(draw.dimension, {0.05 * wavelength, -depth / 2.}, {range, depth / 2.},
                             {0.05 * wavelength, source[1]});
  // Where the losses leave a fair share of the sound.
  const double reach = std::min(range, 6. * wavelength / loss);
  draw.far_probes = points_between({0.5 * reach, -depth / 2.}, {reach, depth / 2.});
  return draw;
}

const bool is_added = add_family("waveguides", waveguide);
} // namespace
} // namespace amphase::test
