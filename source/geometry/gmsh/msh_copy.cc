#include "geometry/gmsh/msh_copy.h"

#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <limits>
#include <sstream>
#include <unordered_set>

namespace amphase
{
namespace
{
constexpr const char *blanks = " \t\r\n";
/// From "$MeshFormat" to beyond the integer that a binary header holds.
constexpr std::size_t header_bytes = 64;

/// Pieces of a file, which know their place in it.
class Source
{
public:
  explicit Source(const InputFile &file)
      : is_binary(has_binary_header(file.contents)), text(is_binary ? "" : plain_text(file)),
        bytes(is_binary ? file.contents : text)
  {
  }
  Source(const Source &) = delete;
  Source &operator=(const Source &) = delete;

  [[noreturn]] void fail(const std::string_view piece, const std::string &cause) const
  {
    throw InputError(
        (is_binary ? "byte " + std::to_string(piece.data() - bytes.data())
                   : "line " + std::to_string(1 + std::count(bytes.data(), piece.data(), '\n'))) +
        ": " + cause);
  }

  const bool is_binary;
  const std::string text;
  const std::string_view bytes;

private:
  /// Binary files have zero bytes from their first integer on; text has none, unless it is UTF-16.
  static bool has_binary_header(const std::string &bytes)
  {
    const std::size_t start = bytes.find("$MeshFormat");
    return start != std::string::npos && bytes.find('\0', start) < start + header_bytes;
  }
};

/// Cuts off and returns what comes before the next of `ends`, blanks aside. Empty at the end.
std::string_view take(std::string_view &rest, const char *const ends)
{
  rest.remove_prefix(std::min(rest.find_first_not_of(blanks), rest.size()));
  const std::string_view piece = rest.substr(0, rest.find_first_of(ends));
  rest.remove_prefix(std::min(piece.size() + 1, rest.size()));
  return piece.substr(0, piece.find_last_not_of(blanks) + 1);
}

struct Section
{
  bool is(const std::initializer_list<std::string_view> titles) const
  {
    return std::find(titles.begin(), titles.end(), title) != titles.end();
  }
  bool has_nodes() const { return is({"$Nodes", "$ParametricNodes", "$NOD", "$NOE"}); }
  bool has_elements() const { return is({"$Elements", "$ELM"}); }
  std::string end() const
  {
    return (is({"$NOD", "$NOE", "$ELM"}) ? "$END" : "$End") + std::string(title.substr(1));
  }

  std::string_view title;
  std::string_view body;
};

/// The first is the header, or in version 1 the nodes.
std::vector<Section> find_sections(const Source &source)
{
  std::vector<Section> sections;
  std::string_view rest = source.bytes;
  for (Section section; !(section.title = take(rest, "\n")).empty();)
  {
    if (sections.empty() ? !section.is({"$MeshFormat", "$Comments", "$NOD", "$NOE"})
                         : section.title[0] != '$')
      source.fail(section.title, std::string("expected ") +
                                     (sections.empty() ? "$MeshFormat" : "a section") +
                                     ", but found " + in_quotes(section.title) + ".");
    const std::size_t size = rest.find(section.end());
    if (size == std::string_view::npos)
      source.fail(section.title,
                  in_quotes(section.end()) + " is missing: the file is truncated or damaged.");
    section.body = rest.substr(0, size);
    rest.remove_prefix(size + section.end().size());
    if (!section.is({"$Comments"}))
      sections.push_back(section);
  }
  for (const auto &[test, name] :
       {std::pair(&Section::has_nodes, "$Nodes"), std::pair(&Section::has_elements, "$Elements")})
    if (const auto count = std::count_if(sections.begin(), sections.end(), std::mem_fn(test));
        count != 1)
      throw InputError(count == 0 ? std::string("the file has no ") + name +
                                        " section: it is truncated, or not meshed."
                                  : std::string("the file has two ") + name + " sections.");
  return sections;
}

double read_version(const Source &source, const Section &first)
{
  if (first.has_nodes())
    return 1.;
  std::string_view rest = first.body;
  const std::string_view word = take(rest, blanks);
  const double version = parse_number(word).value_or(0.);
  if (version < 1. || version >= 5.)
    source.fail(word, "the format version is " + in_quotes(word) + ", but must be 1 to 4.1.");
  if (take(rest, blanks) != (source.is_binary ? "1" : "0") ||
      (source.is_binary && take(rest, blanks) != "8"))
    source.fail(word, "the file is neither text nor binary with numbers of 8 bytes.");
  return version;
}

void read_names(const Source &source, std::string_view rest,
                decltype(MshCopy::group_names) &group_names)
{
  take(rest, "\n");
  for (std::string_view line; !(line = take(rest, "\n")).empty();)
  {
    const std::size_t quote = std::min(line.find('"'), line.size());
    std::istringstream stream{std::string(line.substr(0, quote))};
    std::vector<int> numbers;
    for (int number = 0; stream >> number && number != std::numeric_limits<int>::min();)
      numbers.push_back(std::abs(number));
    if (numbers.empty() || numbers.size() > 2 || !stream.eof() || quote + 1 >= line.size() ||
        line.back() != '"')
      source.fail(line, "expected a dimension, a number and a name in double quotes, but found " +
                            in_quotes(line) + ".");
    // Version 2.0 gives no dimension.
    for (int dimension = 0; dimension <= 3; ++dimension)
      if ((numbers.size() == 1 || numbers[0] == dimension) &&
          !group_names
               .emplace(std::pair(dimension, numbers.back()),
                        line.substr(quote + 1, line.size() - quote - 2))
               .second)
        source.fail(line,
                    "the physical group " + std::to_string(numbers.back()) + " has two names.");
  }
}

std::vector<std::string_view> numbers_in(const Source &source, std::string_view line)
{
  std::vector<std::string_view> words;
  for (std::string_view word; !(word = take(line, blanks)).empty();)
  {
    word.remove_prefix(word[0] == '+' ? 1 : 0);
    double value = 0.;
    const char *const end = word.data() + word.size();
    if (word.empty() || std::from_chars(word.data(), end, value).ptr != end)
      source.fail(word, "expected a number, but found " + in_quotes(word) + ".");
    words.push_back(word);
  }
  return words;
}

void append_line(std::string &text, const std::vector<std::string_view> &words)
{
  for (const std::string_view word : words)
    text.append(word).push_back(' ');
  text.back() = '\n';
}

std::string plain_blocks(const Source &source, std::string_view rest)
{
  std::string text;
  for (std::string_view line; !(line = take(rest, "\n")).empty();)
    append_line(text, numbers_in(source, line));
  return text;
}

bool repeats_numbers(std::string_view rest)
{
  std::unordered_set<std::string_view> numbers;
  for (std::string_view line; !(line = take(rest, "\n")).empty();)
    if (!numbers.insert(take(line, blanks)).second)
      return true;
  return false;
}

/// Before version 3, a section is a count and then a line for each entry. Gmsh ignores the lines
/// beyond the count, and keeps one element of each number, though converters may number lines and
/// cells apart.
std::string plain_list(const Source &source, const Section &section)
{
  std::string_view rest = section.body;
  const std::string_view announced = take(rest, "\n");
  const bool renumbers = section.has_elements() && repeats_numbers(rest);
  std::string text = std::string(announced) + "\n";
  std::size_t count = 0;
  for (std::string_view line; !(line = take(rest, "\n")).empty();)
  {
    std::vector<std::string_view> words = numbers_in(source, line);
    if (section.is({"$Nodes", "$NOD"}) && words.size() != 4)
      source.fail(line, "a node needs a number and three coordinates.");
    const std::string ordinal = std::to_string(++count);
    if (renumbers)
      words[0] = ordinal;
    // The sign of a physical group is only an orientation.
    if (section.is({"$Elements"}) && words.size() > 3 && words[2] != "0" && words[3][0] == '-')
      words[3].remove_prefix(1);
    append_line(text, words);
  }
  if (parse_number(announced) != double(count))
    source.fail(announced, "the section announces " + in_quotes(announced) + " entries, but has " +
                               std::to_string(count) + ".");
  return text;
}
} // namespace

MshCopy::MshCopy(const InputFile &file)
{
  const Source source(file);
  const std::vector<Section> sections = find_sections(source);
  const double version = read_version(source, sections[0]);
  if (version >= 3.)
    format = GmshRequest::Format::msh_with_entity_groups;
  for (const Section &section : sections)
  {
    const bool has_mesh = section.has_nodes() || section.has_elements();
    if (section.is({"$PhysicalNames"}))
      read_names(source, section.body, group_names);
    if (!has_mesh && &section != sections.data() &&
        !(version >= 3. && section.is({"$Entities", "$PartitionedEntities"})))
      continue;
    contents.append(section.title).push_back('\n');
    if (source.is_binary)
      contents += section.body;
    else if (has_mesh && version < 3.)
      contents += plain_list(source, section);
    else
      contents += plain_blocks(source, section.body);
    contents += section.end() + "\n";
  }
}
} // namespace amphase
