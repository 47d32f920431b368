#include "geometry/charts.h"

#include <algorithm>
#include <cassert>
#include <limits>

namespace amphase
{
namespace
{
/// In unit coordinates. Balances a second-order difference's truncation against its round-off.
constexpr double difference_step = 1e-5;
} // namespace

std::shared_ptr<const Chart> multilinear_chart(const std::array<Point, 8> &corners,
                                               const Dimension dimension)
{
  const auto bilinear = [](const Point *four, const Point &unit)
  {
    return between(between(four[0], four[1], unit[0]), between(four[2], four[3], unit[0]), unit[1]);
  };
  if (dimension != Dimension::spatial)
    return make_chart([=](const Point &unit) { return bilinear(&corners[0], unit); });
  return make_chart(
      [=](const Point &unit)
      { return between(bilinear(&corners[0], unit), bilinear(&corners[4], unit), unit[2]); });
}

Point derivative(const Chart &chart, const Point &unit, const Point &direction)
{
  const double step =
      dot(unit - Point(.5, .5, .5), direction) > 0. ? -difference_step : difference_step;
  const Point here = chart.position(unit);
  const Point near = chart.position(unit + step * direction) - here;
  const Point far = chart.position(unit + (2. * step) * direction) - here;
  return (4. * near - far) / (2. * step);
}

double jacobian(const Chart &chart, const Point &unit, const Dimension dimension)
{
  const Point area = cross(derivative(chart, unit, {1., 0.}), derivative(chart, unit, {0., 1.}));
  return dimension == Dimension::spatial ? dot(area, derivative(chart, unit, {0., 0., 1.}))
                                         : area[2];
}

double shape_quality(const Chart &chart, const Dimension dimension, const unsigned int samples)
{
  assert(samples >= 2);
  const unsigned int sheets = dimension == Dimension::spatial ? samples : 1;
  double least = std::numeric_limits<double>::max();
  double sum = 0.;
  for (unsigned int k = 0; k < sheets; ++k)
    for (unsigned int j = 0; j < samples; ++j)
      for (unsigned int i = 0; i < samples; ++i)
      {
        const double value = jacobian(chart, Point(i, j, k) / (samples - 1.), dimension);
        least = std::min(least, value);
        sum += std::abs(value);
      }
  return sum > 0. && std::isfinite(sum) ? least * sheets * samples * samples / sum : 0.;
}
} // namespace amphase
