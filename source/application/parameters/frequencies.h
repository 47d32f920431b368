#pragma once

#include "base/limits.h"
#include "base/number_list.h"

#include <amphase/base/parameters.h>

#include <vector>

namespace amphase
{
/// The key Frequencies, with its ranges written out, in the user's order.
inline std::vector<double> read_frequencies(const ParameterSection &parameters)
{
  return read_number_list(parameters,
                          {"Frequencies", "frequencies", "Hz", limits::frequencies, true});
}
} // namespace amphase
