#include "base/csv/fields.h"

#include "base/text.h"

#include <algorithm>

namespace amphase
{
namespace
{
constexpr std::size_t nowhere = std::string_view::npos;
/// A row of nothing but numbers speaks more for a delimiter than one that also has words.
constexpr std::size_t pure_row_score = 3;
constexpr std::size_t mixed_row_score = 2;

std::size_t closing_quote(const std::string_view line)
{
  std::size_t end = line.find('"', 1);
  while (end != nowhere && line.substr(end, 2) == "\"\"")
    end = line.find('"', end + 2);
  return end;
}
} // namespace

bool split_fields(std::string_view line, const char delimiter,
                  std::vector<std::string_view> &fields)
{
  const std::string_view blanks = delimiter == '\t' ? " " : " \t";
  fields.clear();
  for (;;)
  {
    line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
    const std::size_t quote = !line.empty() && line[0] == '"' ? closing_quote(line) : 0;
    if (quote == nowhere)
      return false;
    const std::size_t end =
        delimiter == ' ' ? line.find_first_of(blanks, quote) : line.find(delimiter, quote);
    const std::string_view field = trim(line.substr(0, end));
    fields.push_back(quote > 0 && field.size() == quote + 1 ? trim(field.substr(1, quote - 1))
                                                            : field);
    if (end == nowhere)
      break;
    line.remove_prefix(end + 1);
  }
  while (!fields.empty() && fields.back().empty())
    fields.pop_back();
  return true;
}

std::optional<double> parse_field(const std::string_view field)
{
  const std::size_t comma = field.find(',');
  if (comma == nowhere)
    return parse_number(field);
  if (comma + 1 == field.size())
    return {};
  std::string with_point(field);
  with_point[comma] = '.';
  return parse_number(with_point);
}

std::optional<char> find_delimiter(const std::vector<std::string_view> &lines)
{
  std::optional<char> best;
  std::size_t best_score = 0;
  std::vector<std::string_view> fields;
  // A comma or a blank may also be part of a field, so ties go to the others.
  for (const char delimiter : {';', '\t', '|', ',', ' '})
  {
    std::size_t score = 0;
    for (const std::string_view line : lines)
    {
      split_fields(line, delimiter, fields);
      const auto numbers = static_cast<std::size_t>(std::count_if(
          fields.begin(), fields.end(), [](const auto field) { return parse_field(field); }));
      if (numbers >= 2)
        score += numbers == fields.size() ? pure_row_score : mixed_row_score;
    }
    if (score > best_score)
    {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}
} // namespace amphase
