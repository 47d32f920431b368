#include "random_problems/draw.h"
#include "support/duct_modes.h"

namespace amphase::test
{
namespace
{
/// Both problems lie in a duct of unit length, so the narrowest feature is just above the limit.
constexpr double narrowest = 6e-4;
constexpr double velocity = 0.01;

/// A bump of unit height: a step up and down, or a Gaussian of about the same width.
struct Bump
{
  Bump(Dice &dice, const double span)
      : centre(dice.uniform(-span, span)), half_width(dice.log_uniform(narrowest, 0.01) / 2.),
        is_gaussian(dice.chance(0.4))
  {
  }

  std::string expression(const std::string &variable) const
  {
    const std::string offset = text('(', variable, " - (", centre, "))");
    return is_gaussian ? text("exp(-(", offset, '/', half_width, ")^2)")
                       : text("if(abs", offset, " < ", half_width, ", 1, 0)");
  }
  double reach() const { return is_gaussian ? 5. * half_width : half_width; }
  double at(const double x) const
  {
    return is_gaussian ? std::exp(-std::pow((x - centre) / half_width, 2)) : 1.;
  }
  /// ∫ bump · cos(wavenumber · offset)
  double spectrum(const double wavenumber) const
  {
    const double phase = wavenumber * half_width + 1e-100;
    return half_width * (is_gaussian ? std::sqrt(pi) * std::exp(-phase * phase / 4.)
                                     : 2. * std::sin(phase) / phase);
  }

  double centre;
  double half_width;
  bool is_gaussian;
};

std::string duct_sections(const double width)
{
  return section("Geometry", {"Domain = box", text("Domain size = 1, ", width)}) +
         section("Boundary right", {"Type = pml"}) + section("Boundary outer", {"Type = rigid"});
}

/// A piston drives a plane wave through a sheet that is heavier or softer than air.
Draw sheet(Dice &dice)
{
  constexpr double width = 0.05;
  Draw draw;
  draw.frequency = dice.log_uniform(100., 3000.);
  const double omega = 2. * pi * draw.frequency;
  const Bump bump(dice, 0.3);
  // From a sheet that reflects a few percent to one that reflects half.
  const double contrast = dice.log_uniform(0.05, 1.) * air_speed / (omega * 2. * bump.half_width);
  const bool is_heavy = dice.chance(0.5);

  // Carries the pressure and velocity back from the outlet, through slices that are uniform.
  const auto wave = [=](const double x)
  {
    Complex p = 1.;
    Complex v = 1. / (air_density * air_speed);
    double place = 0.5;
    const auto go_to = [&](const double next, const double factor)
    {
      const double density = air_density * (is_heavy ? factor : 1.);
      const double speed = air_speed / (is_heavy ? 1. : std::sqrt(factor));
      const double phase = omega / speed * (place - std::max(x, next));
      const Complex turn(0., std::sin(phase));
      const Complex before = p;
      p = std::cos(phase) * p + turn * density * speed * v;
      v = std::cos(phase) * v + turn / (density * speed) * before;
      place = std::max(x, next);
    };
    constexpr int slices = 400;
    const double slice = 2. * bump.reach() / slices;
    go_to(bump.centre + bump.reach(), 1.);
    for (int left = slices - 1; left >= 0; --left)
    {
      const double next = bump.centre - bump.reach() + left * slice;
      go_to(next, 1. + contrast * bump.at(next + slice / 2.));
    }
    go_to(-0.5, 1.);
    return std::pair(p, v);
  };
  const Complex outlet = velocity / wave(-0.5).second;
  draw.pressure = [=](const Point &x) { return outlet * wave(x[0]).first; };
  draw.power = 0.5 * std::norm(outlet) * width / (air_density * air_speed);

  const std::string factor = text("(1 + ", contrast, '*', bump.expression("x"), ')');
  draw.parameters =
      duct_sections(width) +
      section("Medium", {text("Sound speed = ", air_speed, is_heavy ? "" : "/sqrt" + factor),
                         text("Density = ", air_density, is_heavy ? "*" + factor : "")}) +
      section("Boundary left", {"Type = velocity", text("Amplitude = ", velocity)});
  draw.samples =
      box_samples(draw.dimension, {-0.5, -width / 2.}, {0.5, width / 2.}, {bump.centre, 0.});
  draw.far_probes = points_between({0.4, -width / 2.}, {0.5, width / 2.});
  return draw;
}

/// A strip of the duct's end is given a velocity or a pressure.
Draw patch(Dice &dice)
{
  Draw draw;
  draw.frequency = dice.log_uniform(100., 5000.);
  const DuctModes modes{dice.uniform(0.1, 0.5), 2. * pi * draw.frequency / air_speed};
  const Bump bump(dice, 0.2 * modes.width);
  const bool is_pressure = dice.chance(0.5);
  const double omega_rho = modes.wavenumber * air_speed * air_density;
  const auto amplitude = [=](const int mode)
  {
    const double datum = modes.shape(mode, bump.centre) * bump.spectrum(modes.across(mode));
    return is_pressure ? datum : datum * omega_rho / modes.along(mode);
  };
  draw.pressure = [=](const Point &x) { return modes.sum(amplitude, x[0] + 0.5, x[1]); };
  draw.power = modes.flux(amplitude) / omega_rho;
  draw.parameters = duct_sections(modes.width) + air_section() +
                    section("Boundary left", {is_pressure ? "Type = pressure" : "Type = velocity",
                                              "Amplitude = " + bump.expression("y")});
  const double edge = modes.width / 2.;
  draw.samples = box_samples(draw.dimension, {-0.4998, -edge}, {0.5, edge}, {-0.4998, bump.centre});
  draw.far_probes = points_between({0.2, -edge}, {0.5, edge});
  return draw;
}

const bool is_added = add_family("thin-features", [](Dice &dice)
                                 { return dice.chance(0.5) ? sheet(dice) : patch(dice); });
} // namespace
} // namespace amphase::test
