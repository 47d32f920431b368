#include "field/exterior/kernels.h"

#include "base/polynomials.h"
#include "field/exterior/element_wave.h"
#include "field/exterior/image_line.h"
#include "model/complex_distance.h"

#include <amphase/model/point_source.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// exp(−ik distance)
Complex propagate(const Complex wavenumber, const double distance)
{
  const double decay = wavenumber.imag() == 0. ? 1. : std::exp(wavenumber.imag() * distance);
  return Polar{decay, -wavenumber.real() * distance}.value();
}

/// Adds p ∂G/∂n − G ∂p/∂n, and its gradient, for a point source in space or a line in the plane.
void add_element(const SurfaceSource &source, const Point &target, const Complex k,
                 const bool planar, const ImageLine *line, Radiation &sum)
{
  if (line != nullptr)
  {
    const WaveValue more =
        line->radiation(source, target, k, planar ? Dimension::planar : Dimension::spatial);
    sum.wave.pressure += more.pressure;
    sum.wave.gradient += more.gradient;
  }
  const Point offset = target - source.position;
  const double distance = length(offset);
  const double inverse = 1. / distance;
  const Point direction = inverse * offset;

  std::array<Complex, 2> green;
  if (planar)
    green = green_at_distance(distance, k, Dimension::planar);
  else
  {
    // In real arithmetic, as most of an integral's time goes here.
    green[0] = (inverse / (4. * pi)) * propagate(k, distance);
    green[1] = -(imaginary_unit * k + inverse) * green[0];
  }
  const WaveValue wave = element_wave(source, direction, inverse, green, k, planar);
  sum.wave.pressure += wave.pressure;
  sum.wave.gradient += wave.gradient;
  const double cosine = dot(direction, source.normal);
  sum.enclosure -= source.area * cosine * inverse * (planar ? 0.5 : 0.25 * inverse) / pi;
}

/// A ring's harmonics die out beyond the order `rate`, over about this many times its cube root.
constexpr double transition_width = 2.5;
/// Midpoints converge as exp(−2 · count · width), so these give seven digits. For a narrow peak,
/// Gauss panels are fewer: each has this many points, a radian for each, and grows away from it.
constexpr double midpoints_per_peak = 8.;
constexpr double narrow_peak = 0.1;
constexpr unsigned int panel_points = 8;
constexpr double panel_growth = 1.5;

/// Enough midpoints on [0, π] for a periodic function whose phase changes at most at `rate`.
unsigned int midpoint_count(const double rate)
{
  return static_cast<unsigned int>(0.5 * rate + transition_width * std::cbrt(rate)) + 2;
}

/// Calls visit(cos φ, sin φ, weight) for a mean over φ in [0, π].
template <typename Visit>
void for_midpoints(const unsigned int count, const Visit &visit)
{
  Complex turn = std::polar(1., 0.5 * pi / count);
  const Complex step = turn * turn;
  for (unsigned int i = 0; i < count; ++i, turn *= step)
    visit(turn.real(), turn.imag(), 1. / count);
}

/// The same for a function with a peak of the given width at φ = 0.
template <typename Visit>
void for_graded_points(const double width, const double rate, const Visit &visit)
{
  static const Rule &rule = gauss_rule(panel_points);
  const double longest = panel_points / (rate + panel_points);
  for (double start = 0.; start < pi;)
  {
    const double end =
        std::min(pi, start + std::min(longest, std::max(width, panel_growth * start)));
    for (std::size_t i = 0; i < rule.points.size(); ++i)
    {
      const double angle = start + (end - start) * rule.points[i];
      visit(std::cos(angle), std::sin(angle), (end - start) * rule.weights[i] / pi);
    }
    start = end;
  }
}

void add_ring(const SurfaceSource &ring, const Point &target, const Complex k,
              const ImageLine *line, Radiation &sum)
{
  const double radius = ring.position[0];
  const auto visit = [&](const double cosine, const double sine, const double weight)
  {
    SurfaceSource element = ring;
    element.position = {radius * cosine, ring.position[1], radius * sine};
    element.normal = {ring.normal[0] * cosine, ring.normal[1], ring.normal[0] * sine};
    element.area *= weight;
    add_element(element, target, k, false, line, sum);
  };

  const double gap = length(target - ring.position);
  const double product = std::max(radius * target[0], 1e-300);
  // The kernel's poles lie this far from the real axis of φ.
  const double width = std::max(1e-14, 2. * std::asinh(0.5 * gap / std::sqrt(product)));
  const double rate = std::abs(k) * std::max(0., std::min(radius, target[0]));
  if (width > narrow_peak)
    for_midpoints(midpoint_count(rate) + static_cast<unsigned int>(midpoints_per_peak / width),
                  visit);
  else
    for_graded_points(width, rate, visit);
  // The other half of the ring cancels it.
  sum.wave.gradient[2] = 0.;
}

/// The means over φ of exp(iz cos φ) and of cos φ exp(iz cos φ).
std::array<Complex, 2> ring_means(const Complex z)
{
  if (z.imag() == 0.)
    return {{j0(z.real()), imaginary_unit * j1(z.real())}};
  std::array<Complex, 2> means{};
  for_midpoints(midpoint_count(std::abs(z)) + 1,
                [&](const double cosine, double, const double weight)
                {
                  const Complex term = weight * propagate(z, -cosine);
                  means[0] += term;
                  means[1] += cosine * term;
                });
  return means;
}
} // namespace

void add_radiation(const SurfaceSource &source, const Point &target, const Complex wavenumber,
                   const Dimension dimension, Radiation &sum, const ImageLine *line)
{
  if (dimension == Dimension::axisymmetric)
    add_ring(source, target, wavenumber, line, sum);
  else
    add_element(source, target, wavenumber, dimension == Dimension::planar, line, sum);
}

Complex far_radiation(const SurfaceSource &source, const Point &direction, const Point &origin,
                      const Complex wavenumber, const Dimension dimension)
{
  const Complex dipole = imaginary_unit * wavenumber * source.pressure;
  if (dimension == Dimension::axisymmetric)
  {
    const auto means = ring_means(wavenumber * direction[0] * source.position[0]);
    const double lead = direction[1] * source.position[1] - dot(direction, origin);
    return source.area / (4. * pi) * propagate(wavenumber, -lead) *
           ((dipole * direction[1] * source.normal[1] - source.slope) * means[0] +
            dipole * direction[0] * source.normal[0] * means[1]);
  }
  return far_field_factor(wavenumber, dimension) * source.area *
         propagate(wavenumber, -dot(direction, source.position - origin)) *
         (dipole * dot(direction, source.normal) - source.slope);
}
} // namespace amphase
