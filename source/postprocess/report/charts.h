#pragma once

#include "postprocess/report/axis.h"

#include <array>

namespace amphase::postprocess
{
struct Curve
{
  std::string name;
  std::vector<double> x;
  std::vector<double> y;
  /// How far the truth may lie below and above y, in decibels; empty for a curve without a band.
  /// The band breaks at nan.
  std::vector<double> below = {};
  std::vector<double> above = {};
  /// False for marks without a line.
  bool is_joined = true;
};

/// Each chart is an HTML figure with inline SVG. Captions and labels are plain text.
std::string line_chart(const std::string &caption, Axis x, Axis y,
                       const std::vector<Curve> &curves);

/// The curves' x is an angle in degrees, with 0 at the top, and y a level.
std::string polar_chart(const std::string &caption, const std::vector<Curve> &curves);

/// A PNG image of `size` pixels between axes, beside its colour scale.
std::string image_chart(const std::string &caption, const std::string &png,
                        const std::array<double, 2> &size, const Axis &x, const Axis &y,
                        const Axis &scale);
} // namespace amphase::postprocess
