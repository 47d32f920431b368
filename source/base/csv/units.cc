#include "base/csv/units.h"

#include "base/text.h"

#include <boost/algorithm/string/replace.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <utility>

namespace amphase
{
namespace
{
/// The powers of m, s, kg, Hz, rad, dB and the wavelength. Hz is not 1/s, which may mean rad/s.
using Powers = std::array<int, 7>;

struct Unit
{
  Powers powers{};
  double factor = 1.;

  void multiply(const Unit &other, const int power)
  {
    for (std::size_t i = 0; i < powers.size(); ++i)
      powers[i] += power * other.powers[i];
    factor *= std::pow(other.factor, power);
  }
};

using Units = std::map<std::string, Unit, std::less<>>;

Units known_units()
{
  Units units;
  const auto add = [&](const std::string &names, const Powers &powers, const double factor)
  {
    for (const std::string &name : split(names, ' '))
      units[name] = {powers, factor};
  };
  for (const auto &[symbol, prefix, factor] :
       {std::tuple<std::string, std::string, double>{"", "", 1.},
        {"k", "kilo", 1e3},
        {"c", "centi", 1e-2},
        {"m", "milli", 1e-3},
        {"u", "micro", 1e-6}})
  {
    add(symbol + "m", {1}, factor);
    for (const char *name : {"metre", "metres", "meter", "meters"})
      add(prefix + name, {1}, factor);
  }
  add("in inch inches", {1}, 0.0254);
  add("ft foot feet", {1}, 0.3048);
  add("cc ml", {3}, 1e-6);
  add("l litre liter", {3}, 1e-3);
  add("s sec second seconds", {0, 1}, 1.);
  add("mps", {1, -1}, 1.);
  add("fps", {1, -1}, 0.3048);
  add("kg kilogram kilograms", {0, 0, 1}, 1.);
  add("g gram grams", {0, 0, 1}, 1e-3);
  add("n newton", {1, -2, 1}, 1.);
  add("pa pascal pascals", {-1, -2, 1}, 1.);
  add("kpa kilopascal kilopascals", {-1, -2, 1}, 1e3);
  add("rayl rayls", {-2, -1, 1}, 1.);
  add("hz hertz", {0, 0, 0, 1}, 1.);
  add("khz kilohertz", {0, 0, 0, 1}, 1e3);
  add("mhz megahertz", {0, 0, 0, 1}, 1e6);
  add("rad radian radians", {0, 0, 0, 0, 1}, 1.);
  add("° deg degree degrees", {0, 0, 0, 0, 1}, pi / 180.);
  add("db decibel decibels", {0, 0, 0, 0, 0, 1}, 1.);
  add("np neper nepers", {0, 0, 0, 0, 0, 1}, 20. / std::log(10.));
  add("λ lambda wavelength", {0, 0, 0, 0, 0, 0, 1}, 1.);
  return units;
}

bool take(std::string_view &text, const std::string_view start)
{
  const bool is_there = text.substr(0, start.size()) == start;
  text.remove_prefix(is_there ? start.size() : 0);
  return is_there;
}

/// The longest name at the start of `text`.
const Unit *take_unit(std::string_view &text)
{
  static const Units units = known_units();
  for (std::size_t size = text.size(); size > 0; --size)
    if (const auto unit = units.find(text.substr(0, size)); unit != units.end())
    {
      text.remove_prefix(size);
      return &unit->second;
    }
  return nullptr;
}

int take_exponent(std::string_view &text)
{
  for (const auto &[spelling, power] : {std::pair{"-1", -1},
                                        {"-2", -2},
                                        {"-3", -3},
                                        {"2", 2},
                                        {"3", 3},
                                        {" squared", 2},
                                        {" cubed", 3}})
    if (take(text, spelling))
      return power;
  return 1;
}

/// Each unit of a product, with its power. All that follows a '/' divides, up to a closing bracket.
using Factors = std::vector<std::pair<const Unit *, int>>;

std::optional<Factors> parse(const std::string_view written)
{
  std::string plain = plain_spelling(written);
  // Sea-Bird's headings put these beside the unit. Others, such as "rms", change the meaning.
  for (const char *qualifier : {"salt water", "fresh water", "chen-millero", "delgrosso", "wilson"})
    boost::replace_all(plain, qualifier, "");
  boost::replace_all(plain, "^", "");

  std::string_view text = plain;
  Factors factors;
  std::vector<int> outer_signs{1};
  int sign = 1;
  int power = 1;
  while (!text.empty())
    if (take(text, "(") || take(text, "[") || take(text, "{"))
      outer_signs.push_back(sign);
    else if (take(text, ")") || take(text, "]") || take(text, "}"))
    {
      sign = outer_signs.back();
      outer_signs.resize(std::max<std::size_t>(outer_signs.size() - 1, 1));
    }
    else if (take(text, "/") || take(text, "per"))
      sign = -outer_signs.back();
    else if (take(text, "square"))
      power = 2;
    else if (take(text, "cubic"))
      power = 3;
    else if (const Unit *const unit = take_unit(text))
      factors.emplace_back(unit, sign * std::exchange(power, 1) * take_exponent(text));
    else if (std::string_view(" \t_-.,*'").find(text[0]) != std::string_view::npos ||
             (factors.empty() && text.substr(0, 2) == "1/"))
      text.remove_prefix(1);
    else
      return {};
  return factors;
}

Unit product(const Factors &factors)
{
  Unit result;
  for (const auto &[unit, power] : factors)
    result.multiply(*unit, power);
  return result;
}
} // namespace

std::optional<double> unit_factor(const std::string_view unit, const std::string_view wanted)
{
  // The longest unit in use is "Kilograms per Cubic Centimeter".
  constexpr std::size_t longest = 60;
  if (unit.size() > longest)
    return {};
  const std::string letters = bare(unit);
  if (letters.empty())
    return 1.;
  if (wanted.empty())
  {
    for (const char *name : {"1", "normalised", "normalized", "dimensionless", "rhoc", "ρc"})
      if (letters == name)
        return 1.;
    return {};
  }

  std::optional<Factors> given = parse(unit);
  if (!given)
    return {};
  const Unit target = product(parse(wanted).value());
  // The name of a variable has no room for a slash: "m_s", "kg_m3".
  if (product(*given).powers != target.powers && given->size() > 1 &&
      std::all_of(given->begin(), given->end(), [](const auto &f) { return f.second > 0; }))
    given->back().second *= -1;
  const Unit found = product(*given);
  if (found.powers != target.powers)
    return {};
  return found.factor / target.factor;
}

std::string plain_spelling(const std::string_view text)
{
  std::string plain = lower_case(text);
  if (std::none_of(plain.begin(), plain.end(), [](const unsigned char c) { return c > 127; }))
    return plain;
  for (const auto &[from, to] : {std::pair{"\u2010", "-"},
                                 {"\u2011", "-"},
                                 {"\u2013", "-"},
                                 {"\u2014", "-"},
                                 {"⁻", "-"},
                                 {"¹", "1"},
                                 {"²", "2"},
                                 {"³", "3"},
                                 {"（", "("},
                                 {"）", ")"},
                                 {"\u00B7", " "},
                                 {"\u22C5", " "},
                                 {"\u00B5", "u"},
                                 {"\u03BC", "u"}})
    boost::replace_all(plain, from, to);
  return plain;
}

std::string bare(const std::string_view text)
{
  std::string letters;
  for (const char c : plain_spelling(text))
    if (std::string_view(" \t_-.^()[]{}'").find(c) == std::string_view::npos)
      letters += c;
  return letters;
}

bool holds_any(const std::string_view text, const std::initializer_list<const char *> parts)
{
  const std::string plain = plain_spelling(text);
  return std::any_of(parts.begin(), parts.end(),
                     [&](const char *part) { return plain.find(part) != std::string::npos; });
}
} // namespace amphase
