#include "base/csv_labels.h"

#include "base/csv_fields.h"

#include <algorithm>

namespace amphase
{
FirstColumn::FirstColumn(CsvLines lines, const std::size_t most_rows)
{
  std::vector<double> numbers;
  bool has_point = false;
  do
  {
    if (lines.is_comment)
      continue;
    ++row_count;
    const auto is_used = [&](const std::size_t i)
    { return i < lines.fields.size() && parse_field(lines.fields[i]) != 0.; };
    uses_second = uses_second || is_used(1);
    uses_third = uses_third || is_used(2);
    has_point = has_point || lines.text.find('.') != std::string_view::npos;
    is_numbering = is_numbering && is_whole_number(lines.fields[0]);
    if (const std::optional<double> number = parse_field(lines.fields[0]))
    {
      is_consecutive = is_consecutive && (numbers.empty() || *number == numbers.back() + 1.);
      numbers.push_back(*number);
    }
  } while (row_count <= most_rows && lines.next());

  number_count = numbers.size();
  is_consecutive = is_consecutive && is_numbering && row_count > 1;
  std::sort(numbers.begin(), numbers.end());
  is_numbering = is_numbering &&
                 std::adjacent_find(numbers.begin(), numbers.end()) == numbers.end() &&
                 (lines.delimiter != ',' || has_point || (is_consecutive && row_count > 2));
}

bool FirstColumn::takes_hash_label(const std::string_view label) const
{
  return row_count == 0 || (is_whole_number(label) && number_count == 0);
}

bool is_whole_number(const std::string_view field)
{
  return !field.empty() && field.find_first_not_of("0123456789") == std::string_view::npos;
}
} // namespace amphase
