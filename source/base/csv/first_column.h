#pragma once

#include "base/csv/lines.h"

namespace amphase
{
/// What the first fields of a table's rows are like, which tells labels from coordinates.
struct FirstColumn
{
  /// Looks at the current line and at those after it, up to `most_rows` rows.
  FirstColumn(CsvLines lines, std::size_t most_rows);

  /// Of the rows that are not comments.
  std::size_t row_count = 0;
  std::size_t number_count = 0;
  /// Whole numbers, none of them twice, that are not the halves of numbers with decimal commas.
  bool is_numbering = true;
  /// Two or more whole values that go up by one, however they are written.
  bool is_consecutive = true;
  /// Of the columns that would be x and y after a label, or else y and z.
  bool second_varies = false;
  bool third_varies = false;
  bool third_is_zero = true;

  /// True if a line that starts with '#' and is otherwise a row is meant as one: nothing else is a
  /// row, or it has a label such as "#1" and is not one of numbered rows, commented out.
  bool takes_hash_label(std::string_view label) const;
};

/// "7", but not "7.0" or "-7".
bool is_whole_number(std::string_view field);
} // namespace amphase
