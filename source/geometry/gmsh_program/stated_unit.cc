#include "geometry/gmsh_program/stated_unit.h"

#include "base/text.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <sstream>

namespace amphase
{
namespace
{
/// The statements of a STEP file that speak of units, in lower case without blanks or comments.
std::vector<std::string> unit_statements(const std::string &text)
{
  std::vector<std::string> statements;
  std::string statement;
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    const auto letter = static_cast<unsigned char>(text[i]);
    is_quoted = is_quoted != (letter == '\'');
    if (!is_quoted && letter == '/' && text[i + 1] == '*')
      i = std::min(text.find("*/", i + 2), text.size()) + 1;
    else if (!is_quoted && letter == ';')
    {
      if (statement.find("_unit") != std::string::npos)
        statements.push_back(statement);
      statement.clear();
    }
    else if (std::isspace(letter) == 0)
      statement += char(std::tolower(letter));
  }
  return statements;
}

std::string between(const std::string &text, const std::string &opening, const char closing)
{
  const std::size_t place = text.find(opening);
  if (place == std::string::npos)
    return {};
  const std::size_t start = place + opening.size();
  return text.substr(start, text.find(closing, start) - start);
}

/// From the name that either format gives.
std::string plural_of(const std::string &name)
{
  static const std::map<std::string, std::string> plurals{{"", millimetres},
                                                          {"mm", millimetres},
                                                          {"millimetre", millimetres},
                                                          {"millimeter", millimetres},
                                                          {"cm", "centimetres"},
                                                          {"centimetre", "centimetres"},
                                                          {"m", "metres"},
                                                          {"metre", "metres"},
                                                          {"meter", "metres"},
                                                          {"in", "inches"},
                                                          {"inch", "inches"},
                                                          {"ft", "feet"},
                                                          {"foot", "feet"},
                                                          {"um", "micrometres"},
                                                          {"micrometre", "micrometres"},
                                                          {"km", "kilometres"},
                                                          {"kilometre", "kilometres"}};
  const auto entry = plurals.find(name);
  return entry != plurals.end() ? entry->second : "the unit " + in_quotes(name);
}

/// The values of an IGES file's global section, in lower case. Texts are written as "2HMM".
std::vector<std::string> global_values(const std::string &text)
{
  constexpr std::size_t data_columns = 72;
  std::string data;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
    if (line.size() > data_columns && line[data_columns] == 'G')
      data += lower_case(line.substr(0, data_columns));
  const char separator = data.rfind("1h", 0) == 0 ? data[2] : ',';
  std::vector<std::string> values;
  for (std::size_t start = 0; start < data.size();)
  {
    const std::size_t mark = std::min(data.find_first_not_of(" 0123456789", start), data.size());
    const auto count = parse_number(trim(data.substr(start, mark - start)));
    const bool is_text = data[mark] == 'h' && count && *count < double(data.size());
    const std::size_t text_size = is_text ? std::size_t(*count) : 0;
    const std::size_t end =
        std::min(data.find(separator, is_text ? mark + 1 + text_size : start), data.size());
    values.emplace_back(
        trim(is_text ? data.substr(mark + 1, text_size) : data.substr(start, end - start)));
    start = end + 1;
  }
  return values;
}
} // namespace

std::string unit_of_step(const std::string &text)
{
  // Files also define units that no shape uses, such as the metre for a density.
  const std::vector<std::string> statements = unit_statements(text);
  std::set<std::string> used;
  for (const std::string &statement : statements)
    for (const std::string &reference :
         split(between(statement, "global_unit_assigned_context((", ')'), ','))
      used.insert(reference);
  for (const std::string &statement : statements)
    if (statement.find("length_unit(") != std::string::npos &&
        used.count(statement.substr(0, statement.find('='))) > 0)
    {
      const bool is_si = statement.find("si_unit(") != std::string::npos;
      std::string unit = plural_of(is_si ? between(statement, "si_unit(.", '.') + "metre"
                                         : between(statement, "conversion_based_unit('", '\''));
      if (unit != millimetres)
        return unit;
    }
  return millimetres;
}

std::string unit_of_iges(const std::string &text)
{
  // The flag 3 leaves it to the name, which follows.
  constexpr std::size_t place_of_flag = 13;
  static const std::map<std::string, std::string> names{
      {"1", "in"}, {"2", "mm"},  {"4", "ft"}, {"5", "mi"},  {"6", "m"},
      {"7", "km"}, {"8", "mil"}, {"9", "um"}, {"10", "cm"}, {"11", "uin"}};
  std::vector<std::string> values = global_values(text);
  values.resize(place_of_flag + 2);
  const auto entry = names.find(values[place_of_flag]);
  return plural_of(entry != names.end() ? entry->second : values.back());
}
} // namespace amphase
