#pragma once

#include "base/csv/header.h"
#include "base/csv/lines.h"

namespace amphase
{
/// What the lines above a table's first row say about its rows.
struct CsvLayout
{
  std::vector<ColumnPlace> places;
  /// The most fields that a row may have.
  std::size_t width = 0;
  /// Zero if there is no header.
  std::size_t header_line = 0;
  std::vector<std::string_view> headings;
  std::string titles;
  /// How many rows a line above them announces, as in lists of a mesh's nodes.
  std::optional<double> row_count;
  std::vector<std::string> doubts;

  /// True if no wanted column is the first.
  bool has_labels() const;
};

/// Reads titles, header and units, and leaves `lines` at the first line that may be a row.
CsvLayout read_layout(CsvLines &lines, const std::vector<CsvColumn> &wanted, std::size_t most_rows,
                      const std::optional<PointRows> &points);
} // namespace amphase
