#pragma once

#include "base/csv.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace amphase
{
/// Where a wanted column is in the rows of a file.
struct ColumnPlace
{
  const CsvColumn *column = nullptr;
  std::size_t field = 0;
  /// As the header gives it; perhaps empty.
  std::string unit;
};

/// The wanted columns that the fields of a header name. A column named twice is there twice.
std::vector<ColumnPlace> match_header(const std::vector<std::string_view> &fields,
                                      const std::vector<CsvColumn> &wanted);

/// True if a title or comment seems to name the columns in another order than that of `wanted`, or
/// in another unit, so that a table without a header cannot be trusted.
bool contradicts_default_order(std::string_view line, const std::vector<CsvColumn> &wanted);

/// Joins each unit in brackets to the name before it, in a header that was split at blanks.
void attach_units(std::vector<std::string_view> &fields);

/// What values in `unit` must be multiplied by to be in `wanted_unit`, if they can be.
std::optional<double> unit_factor(std::string_view unit, const std::string &wanted_unit);
} // namespace amphase
