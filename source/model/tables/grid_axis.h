#pragma once

#include <algorithm>
#include <cassert>
#include <string>
#include <utility>
#include <vector>

namespace amphase
{
/// The interval of two or more ascending `knots` that holds `value`, and how far along it the value
/// lies. Values outside are moved to the nearest end.
inline std::pair<std::size_t, double> find_interval(const std::vector<double> &knots,
                                                    const double value)
{
  assert(knots.size() >= 2);
  const std::size_t i =
      std::upper_bound(knots.begin() + 1, knots.end() - 1, value) - knots.begin() - 1;
  return {i, std::clamp((value - knots[i]) / (knots[i + 1] - knots[i]), 0., 1.)};
}

/// Throws InputError if `frequency` lies outside the ascending `knots` of the table at `path`.
void check_frequency(const std::string &path, const std::vector<double> &knots, double frequency);
} // namespace amphase
