#include "control/refinement/forecast.h"

#include <cmath>

namespace amphase
{
Forecast::Forecast(const Communicator communicator, const unsigned int dim,
                   const unsigned int degree)
    : communicator(communicator), children(1U << dim), order(degree + 1.), gain(reduction(2.))
{
}

double Forecast::reduction(const double ratio) const
{
  return std::pow(ratio, -2. * order);
}

int Forecast::splits(const Patch &patch, const double price) const
{
  constexpr int most = 12;
  // Merging needs a wide margin, or cells would be split and merged by turns.
  constexpr double margin = 0.02;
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
      error *= gain;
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
  double low = 1e-14 * target * target;
  double high = 1e8 * target * target;
  bool is_capped = false;
  while (high > 1.02 * low)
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
