#pragma once

#include <amphase/base/parameters.h>

namespace amphase
{
/// A key whose value is a list of distinct numbers and of ranges.
struct NumberList
{
  std::string key;

  /// For messages.
  std::string plural;
  std::string unit;

  std::size_t limit;
  bool is_positive;
};

/// With the ranges written out, in the user's order. Never empty.
std::vector<double> read_number_list(const ParameterSection &parameters, const NumberList &list);
} // namespace amphase
