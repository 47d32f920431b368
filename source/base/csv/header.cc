#include "base/csv/header.h"

#include "base/csv/units.h"
#include "base/text.h"

#include <algorithm>
#include <cassert>
#include <set>

namespace amphase
{
namespace
{
/// Longer text is no heading. This limits the work for each field.
constexpr std::size_t longest_heading = 100;
/// As in "speed of sound (metres per second)", once the bracket is one word.
constexpr std::size_t most_words_in_heading = 5;
/// How much of a title is searched for the columns' names. More slows a file of long lines.
constexpr std::size_t searched_title_bytes = 1000;

using Words = std::vector<std::string_view>;

/// From the start of `first` to the end of `last`, which lie in one line.
std::string_view span(const std::string_view first, const std::string_view last)
{
  assert(first.data() <= last.data());
  return {first.data(), static_cast<std::size_t>(last.data() - first.data()) + last.size()};
}

template <typename Predicate>
Words join_where(const Words &words, const Predicate &belongs_to_last)
{
  Words joined;
  for (const std::string_view word : words)
    if (!joined.empty() && joined.back().size() <= longest_heading &&
        belongs_to_last(joined.back(), word))
      joined.back() = span(joined.back(), word);
    else
      joined.push_back(word);
  return joined;
}

bool is_in_brackets(const std::string_view last, const std::string_view word)
{
  const std::size_t bracket = last.find_last_of("([])");
  return word.find_first_of("([") == 0 ||
         (bracket != std::string_view::npos && (last[bracket] == '(' || last[bracket] == '['));
}

bool is_one_space_on(const std::string_view last, const std::string_view word)
{
  return span(last, word).substr(last.size(), word.data() - last.data() - last.size()) == " ";
}

/// The unit in what follows a name, as in "_mm", " - m/s", " in metres" or " (in m)".
std::string unit_in(std::string_view rest)
{
  rest.remove_prefix(std::min(rest.find_first_not_of(" _-/:;,"), rest.size()));
  std::string unit(trim(rest));
  const std::size_t start = unit.find_first_of("([") == 0 ? 1 : 0;
  if (const std::string word = lower_case(unit.substr(start, 3));
      (word == "in " || word == "in_") && !bare(unit.substr(start + 3)).empty())
    unit.erase(start, 3);
  return unit;
}

/// The unit at the end of a heading whose name is not known; perhaps empty.
std::string trailing_unit(const std::string_view heading, const CsvColumn &column)
{
  if (const std::size_t bracket = heading.find_first_of("(["); bracket != std::string_view::npos)
    return unit_in(heading.substr(bracket));
  const std::size_t last = heading.find_last_of(" _/");
  const std::string word = last == std::string_view::npos ? "" : unit_in(heading.substr(last));
  return bare(word) != "1" && conversion(word, column) ? word : "";
}
} // namespace

std::optional<std::pair<std::string, double>> conversion(const std::string_view unit,
                                                         const CsvColumn &column)
{
  if (const std::optional<double> factor = unit_factor(unit, column.unit))
    return {{column.unit, *factor}};
  for (const std::string &other : column.other_units)
    if (const std::optional<double> factor = unit_factor(unit, other))
      return {{other, *factor}};
  return {};
}

ColumnNames::ColumnNames(const std::vector<CsvColumn> &wanted) : wanted(wanted)
{
  for (const CsvColumn &column : wanted)
    for (const std::string &name : column.names)
      names.emplace(bare(name), ColumnPlace{&column, 0, "", false});
  for (const CsvColumn &column : wanted)
    for (const std::string &name : column.loose_names)
      names.emplace(bare(name), ColumnPlace{&column, 0, "", true});
}

std::optional<ColumnPlace> ColumnNames::find(const std::string_view heading) const
{
  if (heading.size() > longest_heading)
    return {};
  if (const auto name = names.find(bare(heading)); name != names.end())
    return name->second;

  const std::string text = plain_spelling(heading);
  // Messages quote the unit as it was written, where that can be told.
  const std::string_view written = text.size() == heading.size() ? heading : text;
  std::optional<ColumnPlace> misfit;
  for (std::size_t end = 0; (end = text.find_first_of("([ _-/:;,", end + 1)) != std::string::npos;)
  {
    const auto name = names.find(bare(text.substr(0, end)));
    if (name == names.end())
      continue;
    ColumnPlace place = name->second;
    place.unit = unit_in(written.substr(end));
    // Brackets always hold a unit, but "x_old" is another column and "x_mm" is not.
    const bool is_bracket = text[end] == '(' || text[end] == '[';
    if (conversion(place.unit, *place.column) && (is_bracket || bare(place.unit) != "1"))
      return place;
    // The longest name decides: "c (imag) [K]" is not c.
    misfit = is_bracket && !place.is_loose ? std::optional(place) : std::nullopt;
  }
  return misfit;
}

std::vector<ColumnPlace> ColumnNames::match(const std::vector<std::string_view> &headings) const
{
  std::vector<ColumnPlace> places;
  std::set<const CsvColumn *> strictly_named;
  for (std::size_t i = 0; i < headings.size(); ++i)
    if (const std::optional<ColumnPlace> place = find(headings[i]))
    {
      places.emplace_back(*place).field = i;
      if (!place->is_loose)
        strictly_named.insert(place->column);
    }
  places.erase(std::remove_if(places.begin(), places.end(),
                              [&](const ColumnPlace &place)
                              { return place.is_loose && strictly_named.count(place.column) > 0; }),
               places.end());
  if (headings.size() == wanted.size() && !places.empty() && places[0].field == 0 &&
      places[0].column == wanted.data())
    for (std::size_t i = 1; i < wanted.size(); ++i)
      if (wanted[i].is_known_by_place && strictly_named.count(&wanted[i]) == 0)
        places.push_back({&wanted[i], i, trailing_unit(headings[i], wanted[i]), false});
  return places;
}

Words ColumnNames::join_words(const Words &words, const std::size_t width) const
{
  Words with_units = join_where(words, is_in_brackets);
  if (with_units.size() == width)
    return with_units;
  if (Words aligned = join_where(with_units, is_one_space_on); aligned.size() == width)
    return aligned;

  const auto is_heading = [&](const std::string_view text)
  {
    const std::optional<ColumnPlace> place = find(text);
    return place && conversion(place->unit, *place->column);
  };
  Words with_names;
  for (std::size_t first = 0; first < with_units.size();)
  {
    std::size_t last = std::min(first + most_words_in_heading, with_units.size()) - 1;
    while (last > first && !is_heading(span(with_units[first], with_units[last])))
      --last;
    with_names.push_back(span(with_units[first], with_units[last]));
    first = last + 1;
  }
  return with_names.size() == width ? with_names : with_units;
}

bool ColumnNames::contradicts_default_order(const std::string_view line) const
{
  std::string letters = lower_case(line.substr(0, searched_title_bytes));
  std::replace_if(
      letters.begin(), letters.end(), [](const char c) { return c < 'a' || c > 'z'; }, ' ');
  std::set<std::string_view> units;
  for (const CsvColumn &column : wanted)
    units.insert(column.unit);
  const CsvColumn *next = wanted.data();
  for (const std::string &word : split(single_spaced(letters), ' '))
  {
    // These are more often words than units.
    if (word != "in" && word != "foot")
      for (const std::string_view unit : units)
        if (unit_factor(word, unit).value_or(1.) != 1.)
          return true;
    const auto name = names.find(word);
    if (name != names.end() && !name->second.is_loose && name->second.column != next++)
      return true;
  }
  return false;
}
} // namespace amphase
