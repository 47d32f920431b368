#include "base/csv/lines.h"

#include "base/csv/fields.h"
#include "base/csv/units.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// Enough to get past an instrument's settings to its rows.
constexpr std::size_t lines_to_find_delimiter = 1000;
/// Of each of them. Enough for hundreds of columns, and quick on a file that is one line.
constexpr std::size_t bytes_to_find_delimiter = 10000;

std::string_view take_line(std::string_view &text)
{
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Comments only if there is nothing else, as where every label starts with '#'.
char delimiter_of(std::string_view text)
{
  std::vector<std::string_view> lines;
  std::vector<std::string_view> comments;
  while (!text.empty() && lines.size() < lines_to_find_delimiter)
  {
    const std::string_view line = take_line(text).substr(0, bytes_to_find_delimiter);
    if (line.find_first_of("#%") != 0)
      lines.push_back(line);
    else if (comments.size() < lines_to_find_delimiter)
      comments.push_back(line);
  }
  return find_delimiter(lines).value_or(find_delimiter(comments).value_or(','));
}

/// A spreadsheet writes "#N/A", "#DIV/0!" or "#NAME?" where a formula failed. Taking the row for a
/// comment would lose it unnoticed.
bool is_failed_cell(const std::string_view field)
{
  return field.substr(0, 4) == "#N/A" || (field.find(' ') == std::string_view::npos &&
                                          (field.back() == '!' || field.back() == '?'));
}

/// "-----  -----", "|:--|--:|" or "=== data ===".
bool is_rule(const std::string_view line)
{
  if (line.find_first_of("0123456789") != std::string_view::npos)
    return false;
  const std::string plain = plain_spelling(line);
  return plain.find_first_not_of("-=_+|:,; \t") == std::string::npos ||
         plain.rfind("---", 0) == 0 || plain.rfind("===", 0) == 0 || plain.rfind("```", 0) == 0;
}

/// "$EndNodes", "END" or "End of data".
bool is_end_mark(const std::string_view line)
{
  const std::string word = lower_case(line.substr(line.find_first_of("$*") == 0 ? 1 : 0, 3));
  return (word == "end" || word == "eof") &&
         line.find_first_of("0123456789") == std::string_view::npos;
}
} // namespace

CsvLines::CsvLines(std::string path, const std::string_view contents)
    : path(std::move(path)), delimiter(delimiter_of(contents)), rest(contents)
{
}

bool CsvLines::next()
{
  while (!rest.empty())
  {
    const std::string_view line = take_line(rest);
    ++number;
    text = trim(line);
    if (is_rule(text) ||
        (is_end_mark(text) && rest.find_first_not_of(" \t\n,;") == std::string_view::npos))
      continue;
    is_comment = text.find_first_of("#%") == 0 &&
                 !is_failed_cell(trim(text.substr(0, text.find(delimiter))));
    if (!split_fields(is_comment ? text.substr(1) : line, delimiter, fields) && !is_comment)
      fail("a quote is not closed");
    if (!fields.empty())
      return true;
  }
  return false;
}

std::size_t CsvLines::count_numbers() const
{
  return std::count_if(fields.begin(), fields.end(),
                       [](const auto field) { return parse_field(field); });
}

bool CsvLines::may_be_labelled_row() const
{
  return is_comment && text[0] == '#' && count_numbers() >= (starts_as_label() ? 1U : 2U);
}

bool CsvLines::starts_as_label() const
{
  return is_comment && text[0] == '#' && text.find_first_not_of(" \t", 1) == 1;
}

void CsvLines::fail_at(const std::size_t line, const std::string &cause) const
{
  throw InputError(path + ", line " + std::to_string(line) + ": " + cause + ".");
}

std::string CsvLines::decimal_comma_advice() const
{
  return delimiter == ',' ? ". Decimal commas need semicolons between the columns" : "";
}
} // namespace amphase
