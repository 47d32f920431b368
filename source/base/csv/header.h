#pragma once

#include "base/csv/csv.h"

#include <map>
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
  bool is_loose = false;
};

/// The column's unit to which `unit` converts, and the factor.
std::optional<std::pair<std::string, double>> conversion(std::string_view unit,
                                                         const CsvColumn &column);

/// Recognises wanted columns, which must outlive it, by their headings.
class ColumnNames
{
public:
  explicit ColumnNames(const std::vector<CsvColumn> &wanted);

  /// The wanted columns that the headings name. A column named twice is there twice.
  std::vector<ColumnPlace> match(const std::vector<std::string_view> &headings) const;

  /// The headings of a line that blanks both divide and occur in, as in "Depth (m) Sound speed".
  /// `words` are its fields; of the ways to join them, one that gives `width` headings is taken.
  std::vector<std::string_view> join_words(const std::vector<std::string_view> &words,
                                           std::size_t width) const;

  /// True if a title or comment seems to name the columns in another order than the wanted one, or
  /// in another unit, so that a table without a header cannot be trusted.
  bool contradicts_default_order(std::string_view line) const;

private:
  std::optional<ColumnPlace> find(std::string_view heading) const;

  const std::vector<CsvColumn> &wanted;
  /// By bare name.
  std::map<std::string, ColumnPlace> names;
};
} // namespace amphase
