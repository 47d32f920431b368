#pragma once

#include "base/polynomials.h"

namespace amphase::postprocess
{
/// A Gauss rule on each of `panels` equal parts of [0, 1].
inline Rule composite_gauss_rule(const unsigned int panels, const unsigned int points_per_panel)
{
  const Rule &rule = gauss_rule(points_per_panel);
  Rule composite;
  for (unsigned int panel = 0; panel < panels; ++panel)
    for (unsigned int i = 0; i < points_per_panel; ++i)
    {
      composite.points.push_back((panel + rule.points[i]) / panels);
      composite.weights.push_back(rule.weights[i] / panels);
    }
  return composite;
}
} // namespace amphase::postprocess
