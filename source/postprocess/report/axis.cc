#include "postprocess/report/axis.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace amphase::postprocess
{
namespace
{
std::vector<double> linear_ticks(const double lower, const double upper)
{
  const double rough = (upper - lower) / 7.;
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
       power += 1 + static_cast<int>(decades / 8.))
    for (const double factor : {1., 2., 5.})
    {
      const double tick = factor * std::pow(10., power);
      if (tick >= lower && tick <= upper && (factor == 1. || decades < 2.7))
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
  const double margin = std::max(0.04 * (most - least), most - least < 1e-3 ? 0.5 : 0.);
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
  return is_logarithmic && upper > 8. * lower ? logarithmic_ticks(lower, upper)
                                              : linear_ticks(lower, upper);
}
} // namespace amphase::postprocess
