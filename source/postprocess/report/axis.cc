#include "postprocess/report/axis.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace amphase::postprocess
{
namespace
{
/// Between ticks. More are easier to read values from, until their labels touch.
constexpr double most_linear_intervals = 7.;
constexpr double decades_per_skip = 8.;
/// Below this range, 2 and 5 times a power of ten get ticks too.
constexpr double most_subdivided_decades = 2.7;
/// A narrower range has too few such ticks, and gets even ones.
constexpr double least_logarithmic_ratio = 8.;
/// Of the range. Keeps curves off the frame.
constexpr double relative_margin = 0.04;
/// A range below this is shown as a constant, so that noise is not blown up.
constexpr double flat_range = 1e-3;

std::vector<double> linear_ticks(const double lower, const double upper)
{
  const double rough = (upper - lower) / most_linear_intervals;
  const double decade = std::pow(10., std::floor(std::log10(rough)));
  const double step = decade * (rough > 5. * decade ? 10. : rough > 2. * decade ? 5. : 2.);
  std::vector<double> ticks;
  for (long i = std::lround(std::ceil(lower / step - 1e-6));
       static_cast<double>(i) <= upper / step + 1e-6; ++i)
    ticks.push_back(static_cast<double>(i) * step);
  return ticks;
}

std::vector<double> logarithmic_ticks(const double lower, const double upper)
{
  const double decades = std::log10(upper / lower);
  std::vector<double> ticks;
  for (auto power = static_cast<int>(std::floor(std::log10(lower))); power <= std::log10(upper);
       power += 1 + static_cast<int>(decades / decades_per_skip))
    for (const double factor : {1., 2., 5.})
    {
      const double tick = factor * std::pow(10., power);
      if (tick >= lower && tick <= upper && (factor == 1. || decades < most_subdivided_decades))
        ticks.push_back(tick);
    }
  return ticks;
}
} // namespace

bool Axis::can_show(const double value) const
{
  return std::isfinite(value) && (!is_logarithmic || value > 0.);
}

void Axis::fit(const std::vector<double> &values)
{
  double least = std::numeric_limits<double>::max();
  double most = -least;
  for (const double value : values)
    if (can_show(value))
    {
      const double scaled = is_logarithmic ? std::log10(value) : value;
      least = std::min(least, scaled);
      most = std::max(most, scaled);
    }
  if (least > most)
    least = most = 0.;
  const double margin =
      std::max(relative_margin * (most - least), most - least < flat_range ? 0.5 : 0.);
  lower = is_logarithmic ? std::pow(10., least - margin) : least - margin;
  upper = is_logarithmic ? std::pow(10., most + margin) : most + margin;
}

double Axis::fraction(const double value) const
{
  return is_logarithmic ? std::log(value / lower) / std::log(upper / lower)
                        : (value - lower) / (upper - lower);
}

std::vector<double> Axis::ticks() const
{
  if (!(upper > lower))
    return {};
  return is_logarithmic && upper > least_logarithmic_ratio * lower ? logarithmic_ticks(lower, upper)
                                                                   : linear_ticks(lower, upper);
}
} // namespace amphase::postprocess
