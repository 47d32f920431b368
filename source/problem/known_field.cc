#include "problem/known_field.h"

#include "model/azimuth/plane_wave_part.h"

#include <amphase/model/point_source.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// Falls from 1 at a quarter of `reach` to 0 at `reach`, with three continuous derivatives. Gives
/// the value and the first two.
std::array<double, 3> fade(const double radius, const double reach)
{
  constexpr double fading_share = 0.75;
  const double width = fading_share * reach;
  const double t = std::clamp((reach - radius) / width, 0., 1.);
  const double bump = t * (1. - t);
  return {t * t * t * t * (35. + t * (-84. + t * (70. - 20. * t))),
          -140. * bump * bump * bump / width, 420. * bump * bump * (1. - 2. * t) / (width * width)};
}

/// The sum of `wave` over all images of `position` in the mirrors from `first` on. The images in
/// that one get a further `reflection`.
template <typename Wave>
WaveValue with_images(const std::vector<Mirror> &mirrors, const std::size_t first,
                      const Point &position, const Wave &wave, const Complex reflection = 1.)
{
  if (first == mirrors.size())
    return wave(position);
  const Mirror &mirror = mirrors[first];
  const WaveValue direct = with_images(mirrors, first + 1, position, wave);
  const WaveValue image = with_images(mirrors, first + 1, mirror.image_of(position), wave);
  return {direct.pressure + mirror.sign * reflection * image.pressure,
          direct.gradient + (mirror.sign * reflection) * mirror.reflect(image.gradient)};
}
} // namespace

KnownField::KnownField(const Dimension dimension, const double frequency,
                       std::vector<Mirror> mirrors)
    : dimension(dimension), frequency(frequency), mirrors(std::move(mirrors)),
      reflectors(this->mirrors)
{
}

void KnownField::set_incident_wave(std::shared_ptr<const IncidentWave> incident_wave,
                                   const MediumValue &background)
{
  wave = std::move(incident_wave);
  ambient = background;
  spectra = std::make_shared<RingSpectra>();
}

void KnownField::set_ground(const EndlessGround &ground)
{
  reflectors = ground.planes;
  const Complex inward = -imaginary_unit * ambient.wavenumber *
                         dot(wave->plane_direction().value(), reflectors[0].normal);
  reflection = (inward - ground.coefficient) / (inward + ground.coefficient);
}

void KnownField::add(const Monopole &monopole)
{
  monopoles.push_back(monopole);
  if (!monopole.is_faded())
    ambient = monopole.medium;
}

bool KnownField::fills_space() const
{
  return wave || std::any_of(monopoles.begin(), monopoles.end(),
                             [](const Monopole &monopole) { return !monopole.is_faded(); });
}

KnownField KnownField::part(const Harmonic &pattern) const
{
  KnownField copy = *this;
  copy.harmonic = pattern;
  return copy;
}

bool KnownField::solves(const std::optional<MediumValue> &uniform) const
{
  const auto is_home = [&](const MediumValue &home)
  { return uniform && uniform->wavenumber == home.wavenumber && uniform->density == home.density; };
  return (!wave || is_home(ambient)) &&
         std::all_of(monopoles.begin(), monopoles.end(),
                     [&](const Monopole &monopole)
                     { return !monopole.is_faded() && is_home(monopole.medium); });
}

KnownField::Part KnownField::projected(const std::function<Part(const Point &)> &whole,
                                       const double number, const Point &position) const
{
  const auto on_ring = [&](const double azimuth) -> RingValues
  {
    // In one unit, so that the quadrature minds them alike.
    const Turn turn(azimuth);
    const Part part = whole(turn(position));
    const ComplexVector gradient = position[0] * turn.back(part.wave.gradient);
    return {
        {part.wave.pressure, gradient[0], gradient[1], position[0] * position[0] * part.forcing}};
  };
  if (!(position[0] > 0.))
    return harmonic->order == 0 ? whole(position) : Part();
  const RingValues values =
      spectra->part({{position[0], position[1], number}}, on_ring, harmonic.value());
  return {{values[0], ComplexVector(values[1], values[2]) / position[0]},
          values[3] / (position[0] * position[0])};
}

WaveValue KnownField::wave_at(const Point &position) const
{
  if (!harmonic)
    return wave->at(position, frequency, ambient);
  if (const std::optional<Point> direction = wave->plane_direction())
  {
    const Complex strength = wave->at({}, frequency, ambient).pressure;
    const WaveValue unit = plane_wave_part(*direction, ambient.wavenumber, *harmonic, position);
    return {strength * unit.pressure, strength * unit.gradient};
  }
  return projected(
             [this](const Point &at) {
               return Part{wave->at(at, frequency, ambient), 0.};
             },
             -1., position)
      .wave;
}

WaveValue KnownField::incident(const Point &position) const
{
  if (!wave)
    return {};
  const WaveValue sum = with_images(
      reflectors, 0, position, [this](const Point &at) { return wave_at(at); }, reflection);
  // The mean of a wave and its image in a plane that holds it is that wave, made exactly symmetric.
  double share = 1.;
  for (const Mirror &mirror : reflectors)
    share *= mirror.holds_incident_wave ? 0.5 : 1.;
  return {share * sum.pressure, share * sum.gradient};
}

KnownField::Part KnownField::part_of(const Monopole &monopole, const Point &position) const
{
  if (!harmonic || (harmonic->order == 0 && is_on_axis(monopole.position)))
    return whole_part_of(monopole, position);
  if (is_on_axis(monopole.position) ||
      length(position - in_meridian(monopole.position)) >= monopole.reach)
    return {};
  return projected([&](const Point &at) { return whole_part_of(monopole, at); },
                   static_cast<double>(&monopole - monopoles.data()), position);
}

KnownField::Part KnownField::whole_part_of(const Monopole &monopole, const Point &position) const
{
  const auto free_field = [&](const Point &at) -> WaveValue
  {
    const WaveValue green =
        green_function(at - monopole.position, monopole.medium.wavenumber, dimension);
    return {monopole.strength * green.pressure, monopole.strength * green.gradient};
  };
  if (!monopole.is_faded())
    return {with_images(mirrors, 0, position, free_field), 0.};

  const Point offset = position - monopole.position;
  const double radius = length(offset);
  if (radius >= monopole.reach)
    return {};
  const auto [factor, slope, curvature] = fade(radius, monopole.reach);
  const WaveValue free = free_field(position);
  const Point gradient = (slope / radius) * offset;
  const double laplacian = curvature + (dimension == Dimension::planar ? 1. : 2.) * slope / radius;
  return {{factor * free.pressure, factor * free.gradient + free.pressure * gradient},
          laplacian * free.pressure + 2. * dot(gradient, free.gradient)};
}

template <typename Visitor>
void KnownField::visit(const Point &position, const Visitor &visitor) const
{
  if (wave)
    visitor(Part{incident(position), 0.}, ambient);
  for (const Monopole &monopole : monopoles)
    visitor(part_of(monopole, position), monopole.medium);
}

WaveValue KnownField::radiated(const Point &position, const double blur) const
{
  WaveValue sum;
  for (const Monopole &monopole : monopoles)
  {
    const double distance = length(position - monopole.position);
    if (distance == 0. && blur > 0.)
      continue;
    const double factor = distance < blur ? distance / blur : 1.;
    const WaveValue part = part_of(monopole, position).wave;
    sum.pressure += factor * part.pressure;
    sum.gradient += factor * part.gradient;
  }
  return sum;
}

Complex KnownField::pressure(const Point &position) const
{
  return incident(position).pressure + radiated(position).pressure;
}

ComplexVector KnownField::flux(const Point &position) const
{
  ComplexVector sum;
  visit(position, [&](const Part &part, const MediumValue &home)
        { sum += part.wave.gradient / home.density; });
  return sum;
}

Integrand KnownField::source(const Point &position, const MediumValue &medium,
                             const ComplexVector &log_density_gradient) const
{
  const Complex here = medium.wavenumber * medium.wavenumber;
  // The gradients of a pattern and of its test function also point round the axis.
  const double round_axis = harmonic ? std::pow(harmonic->order / position[0], 2) : 0.;
  Integrand sum;
  visit(position,
        [&](const Part &part, const MediumValue &home)
        {
          const Complex there = home.wavenumber * home.wavenumber;
          const Complex ratio = medium.density == home.density ? 1. : medium.density / home.density;
          sum.value -= (here - ratio * there - (1. - ratio) * round_axis) * part.wave.pressure +
                       ratio * part.forcing;
          sum.flux += (1. - ratio) * part.wave.gradient;
          sum.strong += (here - there) * part.wave.pressure + part.forcing -
                        dot(log_density_gradient, part.wave.gradient);
        });
  return sum;
}

double KnownField::arrival_phase(const Point &position) const
{
  double path = wave ? wave->path_length(position) : std::numeric_limits<double>::infinity();
  if (!wave)
    for (const Monopole &monopole : monopoles)
      if (!monopole.is_faded())
        path = std::min(path, length(position - monopole.position));
  return -ambient.wavenumber.real() * path;
}
} // namespace amphase
