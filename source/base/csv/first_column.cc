#include "base/csv/first_column.h"

#include "base/csv/fields.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace amphase
{
FirstColumn::FirstColumn(CsvLines lines, const std::size_t most_rows)
{
  std::vector<double> numbers;
  bool has_point = false;
  std::array<std::optional<double>, 2> last;
  do
  {
    if (lines.is_comment)
      continue;
    ++row_count;
    const auto value = [&](const std::size_t i)
    { return i < lines.fields.size() ? parse_field(lines.fields[i]) : std::nullopt; };
    second_varies = second_varies || (row_count > 1 && value(1) != last[0]);
    third_varies = third_varies || (row_count > 1 && value(2) != last[1]);
    last = {value(1), value(2)};
    third_is_zero = third_is_zero && last[1] == 0.;
    has_point = has_point || lines.text.find('.') != std::string_view::npos;
    is_numbering = is_numbering && is_whole_number(lines.fields[0]);
    if (const std::optional<double> number = parse_field(lines.fields[0]))
    {
      is_consecutive = is_consecutive &&
                       *number == (numbers.empty() ? std::floor(*number) : numbers.back() + 1.);
      numbers.push_back(*number);
    }
  } while (row_count <= most_rows && lines.next());

  number_count = numbers.size();
  is_consecutive = is_consecutive && number_count == row_count && row_count > 1;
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
