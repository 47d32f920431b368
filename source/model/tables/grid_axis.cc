#include "model/tables/grid_axis.h"

#include "base/text.h"

#include <amphase/base/error.h>

namespace amphase
{
void check_frequency(const std::string &path, const std::vector<double> &knots,
                     const double frequency)
{
  // Lets the ends be typed to seven digits.
  constexpr double round_off = 1e-6;
  if (frequency < knots.front() * (1. - round_off) || frequency > knots.back() * (1. + round_off))
    throw InputError(path + " covers " + format_number(knots.front()) + " to " +
                     format_number(knots.back()) + " Hz, but " + format_number(frequency) +
                     " Hz is to be solved.");
}
} // namespace amphase
