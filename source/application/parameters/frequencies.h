#pragma once

#include <amphase/base/parameters.h>

#include <vector>

namespace amphase
{
/// The key Frequencies, with its ranges written out, in the user's order.
std::vector<double> read_frequencies(const ParameterSection &parameters);
} // namespace amphase
