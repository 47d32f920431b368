#include "control/refinement/forecast.h"

#include <cmath>

namespace amphase
{
namespace
{
/// The factor on the squared error in one split.
double gain_of(const Forecast::Patch &patch)
{
  return 0.25 / static_cast<double>(1U << 2 * patch.degree);
}

/// In squared targets: prices at which every cell is split all the way, and none. They are found to
/// within a factor that changes the count of cells by less than a percent.
constexpr double lowest_price = 1e-14;
constexpr double highest_price = 1e8;
constexpr double price_resolution = 1.02;
} // namespace

Forecast::Forecast(const Communicator communicator, const unsigned int dim)
    : communicator(communicator), children(1U << dim)
{
}

double Forecast::reduction(const double ratio, const unsigned int degree)
{
  return std::pow(ratio, -2. * (degree + 1.));
}

int Forecast::splits(const Patch &patch, const double price) const
{
  constexpr int most = 12;
  // Merging needs a wide margin, or cells would be split and merged by turns.
  constexpr double margin = 0.02;
  const double gain = gain_of(patch);
  double worth = patch.squared_error * (1. - gain) / (patch.cells * (children - 1.));
  int count = 0;
  for (; count < most && worth > price; ++count)
    worth *= gain / children;
  for (; count <= 0 && -count < static_cast<int>(patch.level); --count)
    if (worth *= children / gain; worth > margin * price)
      break;
  return count;
}

std::vector<double> Forecast::outcome(const std::vector<Patch> &patches, const double price) const
{
  std::vector<double> sums(2);
  for (const Patch &patch : patches)
  {
    double error = patch.squared_error;
    double cells = patch.cells;
    for (int count = splits(patch, price); count > 0; --count)
    {
      error *= gain_of(patch);
      cells *= children;
    }
    sums[0] += error;
    sums[1] += cells;
  }
  communicator.sum(sums);
  return sums;
}

double Forecast::price(const std::vector<Patch> &patches, const double target,
                       const double most_cells) const
{
  double low = lowest_price * target * target;
  double high = highest_price * target * target;
  bool is_capped = false;
  while (high > price_resolution * low)
  {
    const double middle = std::sqrt(low * high);
    const std::vector<double> sums = outcome(patches, middle);
    const bool is_too_fine = sums[0] <= target * target || sums[1] > most_cells;
    (is_too_fine ? low : high) = middle;
    is_capped = is_too_fine ? sums[1] > most_cells : is_capped;
  }
  return is_capped ? high : low;
}

double Forecast::cell_count(const std::vector<Patch> &patches, const double price) const
{
  return outcome(patches, price)[1];
}
} // namespace amphase
