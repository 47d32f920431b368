#include "field/exterior/image_line.h"

#include "base/polynomials.h"
#include "field/exterior/element_wave.h"
#include "model/complex_distance.h"

#include <algorithm>

namespace amphase
{
namespace
{
constexpr unsigned int panel_points = 7;
/// In radians and nepers, and as a share of the distance, which keeps the branch points away.
constexpr double panel_phase = 5.;
constexpr double panel_share = 0.6;
/// In nepers below the largest term.
constexpr double faded = 13.;
/// The line is turned into the complex plane by about the phase of α, so that both the weight and
/// the wave fade along it (Di and Gilbert, J. Acoust. Soc. Am. 93, 714, 1993). A right angle would
/// take it through a branch point.
constexpr double least_turn = 0.25 * pi;
constexpr double most_turn = 0.42 * pi;
} // namespace

WaveValue ImageLine::radiation(const SurfaceSource &source, const Point &image, const Complex k,
                               const Dimension dimension) const
{
  static const Rule &rule = gauss_rule(panel_points);
  const Complex turn =
      std::polar(1., -std::clamp(std::abs(std::arg(coefficient)), least_turn, most_turn));
  const Point start = image - source.position;
  const double depth = dot(start, down);
  const auto distance_at = [&](const Complex s)
  { return std::sqrt(dot(start, start) + s * (2. * depth + s)); };

  WaveValue sum;
  double largest = -HUGE_VAL;
  for (double along = 0.;;)
  {
    const Complex first_distance = distance_at(along * turn);
    const double level = (k * first_distance).imag() - (coefficient * along * turn).real();
    largest = std::max(largest, level);
    if (!(level > largest - faded) || first_distance == 0.)
      return sum;
    const Complex rate = coefficient + imaginary_unit * k * (depth + along * turn) / first_distance;
    const double step =
        std::min(panel_phase / (std::abs(rate) + 2. * std::sqrt(std::abs(k / first_distance))),
                 panel_share * std::abs(first_distance));
    for (unsigned int i = 0; i < panel_points; ++i)
    {
      const Complex s = (along + step * rule.points[i]) * turn;
      const Complex distance = distance_at(s);
      const Complex inverse = 1. / distance;
      const ComplexVector direction = inverse * (ComplexVector(start) + s * down);
      const WaveValue wave =
          element_wave(source, direction, inverse, green_at_distance(distance, k, dimension), k,
                       dimension == Dimension::planar);
      const Complex weight =
          -2. * coefficient * std::exp(-coefficient * s) * turn * (step * rule.weights[i]);
      sum.pressure += weight * wave.pressure;
      sum.gradient += weight * wave.gradient;
    }
    along += step;
  }
}
} // namespace amphase
