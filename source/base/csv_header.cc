#include "base/csv_header.h"

#include "base/text.h"

#include <algorithm>

namespace amphase
{
namespace
{
struct Unit
{
  std::string_view name;
  std::string_view base;
  double factor;
};

/// Names as `bare` leaves them.
constexpr Unit units[] = {{"mm", "m", 1e-3},
                          {"cm", "m", 1e-2},
                          {"km", "m", 1e3},
                          {"um", "m", 1e-6},
                          {"µm", "m", 1e-6},
                          {"in", "m", 0.0254},
                          {"inch", "m", 0.0254},
                          {"ft", "m", 0.3048},
                          {"metres", "m", 1.},
                          {"meters", "m", 1.},
                          {"mm/s", "m/s", 1e-3},
                          {"km/s", "m/s", 1e3},
                          {"mm/s2", "m/s2", 1e-3},
                          {"m/s²", "m/s2", 1.},
                          {"mm/s²", "m/s2", 1e-3},
                          {"khz", "hz", 1e3},
                          {"mhz", "hz", 1e6},
                          {"kpa", "pa", 1e3},
                          {"deg", "rad", pi / 180.},
                          {"degrees", "rad", pi / 180.},
                          {"°", "rad", pi / 180.},
                          {"radians", "rad", 1.},
                          {"kg/m³", "kg/m3", 1.},
                          {"g/cm3", "kg/m3", 1e3},
                          {"db/km", "db/m", 1e-3},
                          {"db/cm", "db/m", 1e2},
                          {"1", "", 1.}};

std::string bare(const std::string_view text)
{
  std::string letters;
  for (const char c : lower_case(text))
    if (std::string_view(" \t_-.^()[]'").find(c) == std::string_view::npos)
      letters += c;
  return letters;
}

/// The unit, perhaps empty, with which `field` names the column; nothing if it does not.
std::optional<std::string> unit_if_named(const std::string_view field, const CsvColumn &column)
{
  const auto is_name = [&](const std::string_view text)
  {
    return std::any_of(column.names.begin(), column.names.end(),
                       [name = bare(text)](const std::string &own) { return bare(own) == name; });
  };
  if (field.size() > 100)
    return {};
  if (is_name(field))
    return "";
  for (std::size_t end = 1; end < field.size(); ++end)
  {
    // Brackets always hold a unit, but "x_old" is another column and "x_mm" is not.
    const std::string_view unit = field.substr(end + (field[end] == '/' ? 1 : 0));
    const bool is_bracket = field[end] == '(' || field[end] == '[';
    const bool is_suffix = (field[end] == '_' || field[end] == ' ' || field[end] == '/') &&
                           unit_factor(unit, column.unit) && bare(unit) != "1";
    if ((is_bracket || is_suffix) && is_name(field.substr(0, end)))
      return std::string(trim(unit));
  }
  return {};
}
} // namespace

std::vector<ColumnPlace> match_header(const std::vector<std::string_view> &fields,
                                      const std::vector<CsvColumn> &wanted)
{
  std::vector<ColumnPlace> places;
  for (const CsvColumn &column : wanted)
    for (std::size_t i = 0; i < fields.size(); ++i)
      if (const std::optional<std::string> unit = unit_if_named(fields[i], column))
        places.push_back({&column, i, *unit});
  return places;
}

bool contradicts_default_order(const std::string_view line, const std::vector<CsvColumn> &wanted)
{
  std::string letters = lower_case(line.substr(0, 1000));
  std::replace_if(
      letters.begin(), letters.end(), [](const char c) { return c < 'a' || c > 'z'; }, ' ');
  std::size_t next = 0;
  for (const std::string &word : split(single_spaced(letters), ' '))
    for (std::size_t i = 0; i < wanted.size(); ++i)
    {
      // "in" is more often a word than an inch.
      if (word != "in" && unit_factor(word, wanted[i].unit).value_or(1.) != 1.)
        return true;
      if (unit_if_named(word, wanted[i]) && i != next++)
        return true;
    }
  return false;
}

void attach_units(std::vector<std::string_view> &fields)
{
  std::vector<std::string_view> joined;
  for (const std::string_view field : fields)
    if (!joined.empty() && field.find_first_of("([") == 0)
      joined.back() = {joined.back().data(),
                       static_cast<std::size_t>(field.data() - joined.back().data()) +
                           field.size()};
    else
      joined.push_back(field);
  fields = joined;
}

std::optional<double> unit_factor(const std::string_view unit, const std::string &wanted_unit)
{
  const std::string given = bare(unit);
  const std::string base = bare(wanted_unit);
  if (given.empty() || given == base)
    return 1.;
  for (const Unit &known : units)
    if (known.name == given && known.base == base)
      return known.factor;
  return {};
}
} // namespace amphase
