#pragma once

#include <string>
#include <vector>

namespace amphase::postprocess
{
/// Levels on a colour scale, row by row from the top.
struct Image
{
  unsigned int width = 0;
  unsigned int height = 0;
  /// From 0 to 1 along the scale; nan for nothing, or `solid`.
  std::vector<double> shades;
  /// Pixels to be darkened; may be empty.
  std::vector<bool> lines;

  static constexpr double solid = 2.;
};

/// The bytes of a PNG file.
std::string to_png(const Image &image);

/// Where `level` lies on a scale that ends at `top` and covers `range`.
double shade_of(double level, double top, double range);
} // namespace amphase::postprocess
