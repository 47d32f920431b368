#include "random_problems/draw.h"
#include "support/duct_modes.h"

namespace amphase::test
{
namespace
{
/// A point source in a guide that goes on both ways. Two draws in three have a mode within 0.03%
/// to 3% of its cut-off, on either side.
Draw guide(Dice &dice)
{
  Draw draw;
  const double width = dice.log_uniform(0.05, 100.);
  const double half_length = width * dice.log_uniform(1., 10.);
  DuctModes modes{width, 0., dice.chance(0.5)};
  const double cut_off = modes.across(1 + static_cast<int>(dice.below(6)));
  const double detuning =
      dice.chance(2. / 3.) ? dice.log_uniform(3e-4, 0.03) : dice.uniform(0., 0.5);
  modes.wavenumber = cut_off * (1. + (dice.chance(0.6) ? detuning : -detuning));
  draw.frequency = modes.wavenumber * air_speed / (2. * pi);
  Point source(dice.uniform(-0.5, 0.5) * half_length, 0.);
  source[1] = dice.uniform(-0.45, 0.45) * width;

  const double omega_rho = modes.wavenumber * air_speed * air_density;
  const auto amplitude = [=](const int mode)
  { return omega_rho * modes.shape(mode, source[1]) / (2. * modes.along(mode)); };
  draw.pressure = [=](const Point &x)
  { return modes.sum(amplitude, std::abs(x[0] - source[0]), x[1]); };
  draw.power = 2. * modes.flux(amplitude) / omega_rho;
  draw.parameters =
      section("Geometry", {"Domain = box", text("Domain size = ", 2. * half_length, ", ", width)}) +
      air_section() +
      (modes.has_soft_top ? section("Boundary top", {"Type = pressure", "Amplitude = 0"})
                          : section("Boundary top", {"Type = rigid"})) +
      section("Boundary bottom", {"Type = rigid"}) + section("Boundary outer", {"Type = pml"}) +
      section("Source speaker",
              {text("Position = ", source[0], ", ", source[1]), "Volume velocity = 1"});
  draw.samples = box_samples(draw.dimension, {-half_length, -width / 2.}, {half_length, width / 2.},
                             {-half_length, source[1]});
  draw.far_probes = points_between({0.6 * half_length, -width / 2.}, {half_length, width / 2.});
  return draw;
}

const bool is_added = add_family("guides", guide);
} // namespace
} // namespace amphase::test
