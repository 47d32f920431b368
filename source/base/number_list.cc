#include "base/number_list.h"

#include "base/text.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// In octaves. Nominal frequencies lie within this of the exact ones; more would add a band.
constexpr double nominal_slack = 0.04;

void check_count(const ParameterSection &parameters, const NumberList &list, const double count)
{
  if (count > static_cast<double>(list.limit))
    parameters.fail(list.key, "there are more than the limit of " + std::to_string(list.limit) +
                                  " " + list.plural + ".");
}

double read_item(const ParameterSection &parameters, const NumberList &list,
                 const std::string &text)
{
  const std::optional<double> value = parse_number(text);
  if (!value || (list.is_positive && *value <= 0.))
    parameters.fail(list.key,
                    in_quotes(text) +
                        (list.is_positive ? " is not a positive number" : " is not a number") +
                        ". Expected values in " + list.unit +
                        ", linear(first, last, count), logarithmic(first, last, count) or "
                        "octave(first, last, bands per octave).");
  return *value;
}

/// The mid-band frequencies of IEC 61260-1, 1000 · 10^(0.3 n / bands) Hz, with n + ½ for n if
/// `bands` is even. The ends may be nominal ones, such as 31.5 or 16000.
std::vector<double> band_centres(const ParameterSection &parameters, const NumberList &list,
                                 const double first, const double last, const double bands)
{
  const double offset = std::fmod(bands, 2.) == 0. ? 0.5 : 0.;
  const auto band_of = [&](const double frequency)
  { return bands / 0.3 * std::log10(frequency / 1000.) - offset; };
  const double slack = std::min(0.5, nominal_slack * bands);
  const double lowest = std::ceil(band_of(std::min(first, last)) - slack);
  const double count = std::floor(band_of(std::max(first, last)) + slack) - lowest + 1.;
  check_count(parameters, list, count);
  std::vector<double> centres(static_cast<std::size_t>(std::max(count, 0.)));
  for (std::size_t i = 0; i < centres.size(); ++i)
    centres[i] = 1000. * std::pow(10., 0.3 * (lowest + static_cast<double>(i) + offset) / bands);
  if (first > last)
    std::reverse(centres.begin(), centres.end());
  return centres;
}

std::vector<double> read_range(const ParameterSection &parameters, const NumberList &list,
                               const std::string &text)
{
  const std::size_t open = text.find('(');
  const std::string kind = lower_case(trim(text.substr(0, open)));
  const std::vector<std::string> kinds = {"linear", "logarithmic", "octave"};
  if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end())
    parameters.fail(list.key,
                    in_quotes(kind) + " is not a range." + alternatives(kind, kinds, "ranges"));
  const std::vector<std::string> arguments =
      split(text.substr(open + 1, text.size() - open - 2), ',');
  if (text.back() != ')' || arguments.size() != 3)
    parameters.fail(list.key,
                    in_quotes(text) + " needs three numbers in brackets, with decimal points.");

  const double first = read_item(parameters, list, arguments[0]);
  const double last = read_item(parameters, list, arguments[1]);
  if (kind != "linear" && !(first > 0. && last > 0.))
    parameters.fail(list.key, "the ends of " + in_quotes(text) + " must be positive.");
  const double count = parse_number(arguments[2]).value_or(0.);
  if (count != std::floor(count) || count < (kind == "octave" ? 1. : 2.))
    parameters.fail(list.key, "the last number of " + in_quotes(text) + " must be whole, and " +
                                  (kind == "octave" ? "1" : "2") + " or more.");
  check_count(parameters, list, count);
  if (kind == "octave")
    return band_centres(parameters, list, first, last, count);

  std::vector<double> values(static_cast<std::size_t>(count), last);
  for (std::size_t i = 0; i + 1 < values.size(); ++i)
    values[i] = kind == "linear"
                    ? first + (last - first) * static_cast<double>(i) / (count - 1.)
                    : first * std::pow(last / first, static_cast<double>(i) / (count - 1.));
  return values;
}

/// Split at the commas outside brackets.
std::vector<std::string> items_beside_ranges(const ParameterSection &parameters,
                                             const NumberList &list)
{
  const std::string text = parameters.text(list.key);
  std::vector<std::string> items(1);
  bool is_in_range = false;
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    is_in_range = text[i] == '(' || (is_in_range && text[i] != ')');
    if (text[i] != ',' || is_in_range)
      items.back() += text[i];
    else if (parse_number(items.back()) && parse_number(text.substr(i + 1, 1)))
      parameters.fail(list.key,
                      in_quotes(text) +
                          " may hold a decimal comma. Put a space after each comma of the list.");
    else
      items.emplace_back();
  }
  return items;
}

std::vector<double> read_values(const ParameterSection &parameters, const NumberList &list)
{
  std::vector<double> values;
  if (parameters.text(list.key).find('(') == std::string::npos)
  {
    for (const std::string &item : parameters.list(list.key))
      read_item(parameters, list, item);
    return parameters.numbers(list.key);
  }
  for (const std::string &item : items_beside_ranges(parameters, list))
  {
    const std::vector<double> more = item.find('(') != std::string::npos
                                         ? read_range(parameters, list, std::string(trim(item)))
                                         : std::vector<double>{read_item(parameters, list, item)};
    if (more.empty())
      parameters.fail(list.key, in_quotes(trim(item)) + " holds no band's centre.");
    // One range may start where the last one ended.
    const bool repeats = !values.empty() && more[0] == values.back();
    values.insert(values.end(), more.begin() + (repeats ? 1 : 0), more.end());
    check_count(parameters, list, static_cast<double>(values.size()));
  }
  return values;
}
} // namespace

std::vector<double> read_number_list(const ParameterSection &parameters, const NumberList &list)
{
  std::vector<double> values = read_values(parameters, list);
  if (values.empty())
    parameters.fail(list.key, "this key needs a value.");
  check_count(parameters, list, static_cast<double>(values.size()));
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end())
    parameters.fail(list.key, format_number(*twice) + " " + list.unit + " is listed twice.");
  return values;
}
} // namespace amphase
