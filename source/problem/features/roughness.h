#pragma once

#include <amphase/base/types.h>

#include <vector>

namespace amphase
{
/// The data of a model at one point, in up to three channels.
struct DataSample
{
  static constexpr unsigned int channel_count = 3;

  std::array<Complex, channel_count> values{};
  /// Turns the first value. It is kept apart, since a phase that runs fast is still smooth.
  double phase = 0.;
};

/// How far one channel is from any cubic, as means over a box.
///
/// Along a line of points, the root of the summed squares of the fourth differences, times a
/// quarter of the spacing, is a thickness t. For a sheet it is about twice the sheet's width times
/// its contrast, for a jump about one spacing times its height, and for smooth data next to
/// nothing.
struct Roughness
{
  /// The mean of t over the lines, divided by their length: about the mean misfit.
  double misfit = 0.;
  /// The same for t². The power that a sheet reflects goes with it.
  double square = 0.;
  /// The mean magnitude of the data.
  double magnitude = 0.;
};

using Roughnesses = std::array<Roughness, DataSample::channel_count>;

enum class Measure
{
  differences,
  /// t is the integral of the distance from the line's nearest cubic. That is dearer, but also
  /// holds for a sheet that is several spacings wide. It leaves the phase out.
  residual
};

/// `samples` lie on an even lattice from edge to edge of a box, the first direction running
/// fastest. Each count is 1, or at least 5.
Roughnesses roughness_of(const std::vector<DataSample> &samples,
                         const std::array<unsigned int, 3> &counts, const Point &extents,
                         unsigned int used_channels, Measure measure = Measure::differences);
} // namespace amphase
