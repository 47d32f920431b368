#include "base/text.h"

#include <amphase/base/error.h>
#include <amphase/base/parameters.h>

#include <algorithm>

namespace amphase
{
namespace
{
std::string required_text(const ParameterSection &section, const std::string &key)
{
  std::string value = section.text(key);
  if (value.empty())
    section.fail(key, "this key needs a value.");
  return value;
}

double to_number(const ParameterSection &section, const std::string &key, const std::string &text)
{
  const std::optional<double> value = parse_number(text);
  if (!value)
    section.fail(key, in_quotes(text) + " is not a number." +
                          (text.find(',') != std::string::npos
                               ? " Write decimals with a point, not a comma."
                               : ""));
  return *value;
}

bool is_digit(const char c)
{
  return c >= '0' && c <= '9';
}

/// How many commas stand between two digits, and how many before a blank.
std::pair<std::size_t, std::size_t> count_commas(const std::string &text)
{
  std::size_t tight = 0;
  std::size_t spaced = 0;
  for (std::size_t i = 1; i + 1 < text.size(); ++i)
    if (text[i] == ',')
    {
      tight += is_digit(text[i - 1]) && is_digit(text[i + 1]) ? 1 : 0;
      spaced += text[i + 1] == ' ' || text[i + 1] == '\t' ? 1 : 0;
    }
  return {tight, spaced};
}

/// "500,1000" and "0,30,60" are lists. "1000,5", "1,500" and "31,5, 63" may be something else.
bool may_have_decimal_comma(const std::string &text, const std::vector<std::string> &items,
                            const std::vector<double> &values)
{
  const auto [tight, spaced] = count_commas(text);
  if (tight == 0)
    return false;
  if (spaced > 0)
    return true;
  if (text.find('.') != std::string::npos)
    return items.size() == 2 && items[0].find('.') == std::string::npos && items[0].size() <= 3 &&
           items[1].find('.') == 3;
  for (std::size_t i = 1; i < items.size(); ++i)
    if (values[i] <= values[i - 1] || (items[i].size() > 1 && items[i][0] == '0'))
      return true;
  return items.size() == 2 && (items[0].size() < 3 || items[1].back() != '0' ||
                               items[1].find_first_of("eE") != std::string::npos);
}

[[noreturn]] void refuse_commas(const ParameterSection &section, const std::string &key)
{
  section.fail(key, in_quotes(section.text(key)) +
                        " may hold a decimal comma. Write decimals with a point, and put a space "
                        "after each comma of a list.");
}

std::vector<double> to_numbers(const ParameterSection &section, const std::string &key)
{
  std::vector<double> values;
  for (const std::string &item : section.list(key))
    values.push_back(to_number(section, key, item));
  return values;
}
} // namespace

void ParameterSchema::add(const std::string &name, const std::string &default_value,
                          const std::string &documentation)
{
  if (std::none_of(declared_keys.begin(), declared_keys.end(),
                   [&](const Key &key) { return key.name == name; }))
    declared_keys.push_back({name, default_value, documentation});
}

double ParameterSection::number(const std::string &key) const
{
  return to_number(*this, key, required_text(*this, key));
}

double ParameterSection::positive_number(const std::string &key) const
{
  const double value = number(key);
  if (value <= 0.)
    fail(key, "the value must be positive, but is " + format_number(value) + ".");
  return value;
}

long ParameterSection::integer(const std::string &key, const long minimum, const long maximum) const
{
  const double value = number(key);
  if (value != std::floor(value) || std::abs(value) > 1e18 || static_cast<long>(value) < minimum ||
      static_cast<long>(value) > maximum)
    fail(key, "the value must be a whole number from " + std::to_string(minimum) + " to " +
                  std::to_string(maximum) + ", but is " + in_quotes(text(key)) + ".");
  return static_cast<long>(value);
}

bool ParameterSection::boolean(const std::string &key) const
{
  const std::string value = lower_case(required_text(*this, key));
  if (value == "true" || value == "yes" || value == "on")
    return true;
  if (value != "false" && value != "no" && value != "off")
    fail(key, "the value must be true or false, but is " + in_quotes(text(key)) + ".");
  return false;
}

std::string ParameterSection::choice(const std::string &key,
                                     const std::vector<std::string> &choices) const
{
  const std::string value = text(key);
  for (const std::string &candidate : choices)
    if (same_name(candidate, value))
      return candidate;
  fail(key, (value.empty() ? "this key needs a value." : in_quotes(value) + " is not a choice.") +
                alternatives(value, choices, "choices"));
}

std::vector<std::string> ParameterSection::list(const std::string &key) const
{
  std::vector<std::string> items = split(text(key), ',');
  if (items.back().empty())
    items.pop_back();
  if (std::find(items.begin(), items.end(), "") != items.end())
    fail(key, "the list " + in_quotes(text(key)) + " has an empty item.");
  return items;
}

std::vector<double> ParameterSection::numbers(const std::string &key) const
{
  std::vector<double> values = to_numbers(*this, key);
  if (may_have_decimal_comma(text(key), list(key), values))
    refuse_commas(*this, key);
  return values;
}

Point ParameterSection::point(const std::string &key, const Dimension dimension) const
{
  const auto [tight, spaced] = count_commas(required_text(*this, key));
  if (tight > 0 && spaced > 0)
    refuse_commas(*this, key);
  std::vector<double> values = to_numbers(*this, key);
  const unsigned int count = coordinate_count(dimension);
  if (count == 2 && values.size() == 3 && values[2] == 0.)
    values.pop_back();
  if (values.size() != count)
    fail(key, "expected " + std::to_string(count) + " coordinates with commas between them, not " +
                  in_quotes(text(key)) + ".");
  return {values[0], values[1], count == 3 ? values[2] : 0.};
}

Point ParameterSection::point_in_space(const std::string &key, const Dimension dimension) const
{
  return point(key, dimension == Dimension::axisymmetric && list(key).size() >= 3
                        ? Dimension::spatial
                        : dimension);
}

Expression ParameterSection::expression(const std::string &key, const Expression::Place place) const
{
  return {required_text(*this, key), origin(key), place};
}

void ParameterSection::fail(const std::string &key, const std::string &cause) const
{
  throw InputError(origin(key) + ": " + cause);
}
} // namespace amphase
