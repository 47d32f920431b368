#include "base/text.h"

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

namespace amphase
{
namespace
{
/// The dissimilarity below which a name is suggested. More guesses oftener, and worse.
constexpr double suggestion_limit = 0.55;
/// A word this long in both names makes them alike. Shorter ones are shared by chance.
constexpr std::size_t shortest_shared_word = 4;
/// Such names rank behind a slip of the pen, and among themselves by their edits.
constexpr double shared_word_dissimilarity = 0.35;
constexpr double shared_word_edit_weight = 0.1;
/// Of a name that is compared, since the work is quadratic.
constexpr std::size_t longest_compared = 200;

bool is_space(const char c)
{
  return c == ' ' || (c >= '\t' && c <= '\r');
}

/// From 0 for equal names to 1 for names with nothing in common.
double dissimilarity(const std::string &a, const std::string &b)
{
  const auto longer = static_cast<double>(std::max<std::size_t>({a.size(), b.size(), 1}));
  const double edits = static_cast<double>(edit_distance(a, b)) / longer;
  // "Speed of sound" and "Speed" should both find "Sound speed".
  for (const std::string &word : split(a, ' '))
    if (word.size() >= shortest_shared_word && b.find(word) != std::string::npos)
      return std::min(edits, shared_word_dissimilarity + shared_word_edit_weight * edits);
  return edits;
}
} // namespace

std::string_view trim(std::string_view text)
{
  while (!text.empty() && is_space(text.front()))
    text.remove_prefix(1);
  while (!text.empty() && is_space(text.back()))
    text.remove_suffix(1);
  return text;
}

std::string lower_case(const std::string_view text)
{
  std::string lower(text);
  for (char &c : lower)
    if (c >= 'A' && c <= 'Z')
      c = static_cast<char>(c - 'A' + 'a');
  return lower;
}

std::string single_spaced(const std::string_view text)
{
  std::string spaced;
  for (const char c : trim(text))
    if (!is_space(c))
      spaced += c;
    else if (spaced.back() != ' ')
      spaced += ' ';
  return spaced;
}

bool same_name(const std::string_view a, const std::string_view b)
{
  return lower_case(single_spaced(a)) == lower_case(single_spaced(b));
}

std::vector<std::string> split(std::string_view text, const char separator)
{
  std::vector<std::string> pieces;
  for (;;)
  {
    const std::size_t end = text.find(separator);
    pieces.emplace_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos)
      return pieces;
    text.remove_prefix(end + 1);
  }
}

std::string join(const std::vector<std::string> &pieces, const std::string &separator)
{
  std::string joined;
  for (std::size_t i = 0; i < pieces.size(); ++i)
    joined.append(i > 0 ? separator : "").append(pieces[i]);
  return joined;
}

std::optional<double> parse_number(std::string_view text)
{
  text = trim(text);
  if (text.size() > 1 && text[0] == '+' && text[1] != '-')
    text.remove_prefix(1);
  double value = 0.;
  const char *const end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value))
    return {};
  return value;
}

std::string format_number(const double value, const int digits)
{
  std::array<char, 64> buffer{};
  const std::to_chars_result result = std::to_chars(buffer.data(), buffer.data() + buffer.size(),
                                                    value, std::chars_format::general, digits);
  return {buffer.data(), result.ptr};
}

std::string format_percent(const double fraction, const int digits)
{
  return format_number(100. * fraction, digits) + "%";
}

std::string format_hertz(const double frequency)
{
  return format_number(frequency, 7) + " Hz";
}

std::string format_point(const Point &point)
{
  return "(" + join({format_number(point[0]), format_number(point[1]), format_number(point[2])}) +
         ")";
}

std::string in_quotes(const std::string_view text)
{
  // More would bury the rest of a message.
  constexpr std::size_t longest = 80;
  // Leaves out what is not UTF-8, such as half a letter at the cut.
  std::string shown = boost::locale::conv::utf_to_utf<char>(std::string(text.substr(0, longest)));
  std::replace_if(
      shown.begin(), shown.end(), [](const unsigned char c) { return c < ' ' || c == 127; }, ' ');
  return "'" + shown + (text.size() > longest ? "...'" : "'");
}

std::size_t edit_distance(const std::string &a, const std::string &b)
{
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  for (std::size_t i = 1; i <= a.size(); ++i)
  {
    const std::vector<std::size_t> before_last = std::exchange(last, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j)
    {
      row[j] =
          std::min({last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), last[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], before_last[j - 2] + 1);
    }
  }
  return row.back();
}

std::string suggestion(const std::string_view unknown, const std::vector<std::string> &names)
{
  const std::string wanted = lower_case(single_spaced(unknown.substr(0, longest_compared)));
  double least = suggestion_limit;
  std::string nearest;
  for (const std::string &name : names)
    if (const double distance = dissimilarity(wanted, lower_case(name)); distance < least)
    {
      least = distance;
      nearest = " Did you mean " + in_quotes(name) + "?";
    }
  return nearest;
}

std::string alternatives(const std::string_view unknown, const std::vector<std::string> &names,
                         const std::string &plural)
{
  // More would bury the suggestion.
  constexpr std::size_t most = 50;
  std::vector<std::string> shown = names;
  if (shown.size() > most)
  {
    shown.resize(most);
    shown.back() = "..";
  }
  return suggestion(unknown, names) + " The " + plural + " are: " + join(shown) + ".";
}
} // namespace amphase
