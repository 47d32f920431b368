#include "application/parameters/parameter_file.h"

#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
std::string unquoted(const std::string_view text)
{
  const std::string_view value = trim(text);
  const bool is_quoted = value.size() >= 2 && (value[0] == '"' || value[0] == '\'') &&
                         value.find(value[0], 1) == value.size() - 1;
  return std::string(is_quoted ? trim(value.substr(1, value.size() - 2)) : value);
}

/// A backslash keeps a '#' from starting a comment.
std::string without_comment(const std::string &line)
{
  std::string kept;
  for (std::size_t i = 0; i < line.size() && line[i] != '#'; ++i)
    kept += line[i] == '\\' && line[i + 1] == '#' ? line[++i] : line[i];
  return std::string(trim(kept));
}

/// The first word may be in any case. The rest may be a mesh's name, in which case can matter.
std::string identity_of(const std::string &title)
{
  const std::size_t end = std::min(title.find(' '), title.size());
  return lower_case(title.substr(0, end)) + title.substr(end);
}

class Parser
{
public:
  Parser(const Communicator &communicator, const std::string &path) : communicator(communicator)
  {
    result.path = path;
    result.sections.push_back({"", path, {}});
    read(path);
    if (current != 0)
      throw InputError(opened_at + ": this subsection has no 'end'. Is the file cut short?");
  }

  void apply_override(const std::string &text)
  {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos)
      throw InputError("--set " + in_quotes(text) + ": expected 'Section/Key=value'.");
    const std::size_t slash = text.rfind('/', equals);
    const std::size_t key_start = slash == std::string::npos ? 0 : slash + 1;
    std::string title = single_spaced(text.substr(0, key_start > 0 ? slash : 0));
    if (indices.count(identity_of(title)) == 0)
      for (const SectionText &section : result.sections)
        if (same_name(section.title, title))
          title = section.title;
    current = title.empty() ? 0 : index_of(title, "--set");
    assign(text.substr(key_start), "--set", result.path);
  }

  ParameterFile result;

private:
  void read(const std::string &path)
  {
    result.paths.push_back(path);
    const std::vector<std::string> lines =
        split(plain_text(read_file(communicator, path, limits::parameter_file_bytes)), '\n');
    for (std::size_t i = 0; i < lines.size(); ++i)
    {
      const std::string place = path + ", line " + std::to_string(i + 1);
      std::string statement = without_comment(lines[i]);
      while (!statement.empty() && statement.back() == '\\')
      {
        statement.pop_back();
        if (++i == lines.size())
          throw InputError(place + ": the line is continued, but the file ends.");
        statement += without_comment(lines[i]);
      }
      if (!statement.empty())
        interpret(statement, place, path);
    }
  }

  void interpret(const std::string &statement, const std::string &place, const std::string &path)
  {
    const std::size_t end = std::min(statement.find_first_of(" \t"), statement.size());
    const std::string word = lower_case(statement.substr(0, end));
    const std::string rest(trim(std::string_view(statement).substr(end)));
    if (word == "set" && rest.find('=') != std::string::npos)
      assign(rest, place, path);
    else if (word == "subsection" && !rest.empty())
      open_section(single_spaced(rest), place);
    else if (word == "end" && rest.empty() && current == 0)
      throw InputError(place + ": this 'end' has no subsection.");
    else if (word == "end" && rest.empty())
      current = 0;
    else if (word == "include" && !rest.empty())
      include(path_beside(path, unquoted(rest)), place);
    else
      throw InputError(place + ": cannot read " + in_quotes(statement) +
                       ". Expected 'set Key = value', 'subsection Name', 'end' or 'include file'.");
  }

  void include(const std::string &path, const std::string &place)
  {
    if (result.paths.size() > limits::included_files)
      throw InputError(place + ": more than the limit of " +
                       std::to_string(limits::included_files) +
                       " files are included. Does one include itself?");
    read(path);
  }

  void open_section(const std::string &title, const std::string &place)
  {
    if (current != 0)
      throw InputError(place + ": subsections do not nest. " +
                       in_quotes(result.sections[current].title) +
                       " needs an 'end' before this line.");
    current = index_of(title, place);
    opened_at = place;
  }

  std::size_t index_of(const std::string &title, const std::string &place)
  {
    const auto [entry, is_new] = indices.emplace(identity_of(title), result.sections.size());
    if (indices.size() > limits::sections)
      throw InputError(place + ": there are more than the limit of " +
                       std::to_string(limits::sections) + " subsections.");
    if (is_new)
      result.sections.push_back({title, place, {}});
    return entry->second;
  }

  void assign(const std::string &text, const std::string &place, const std::string &path)
  {
    const std::size_t equals = text.find('=');
    Assignment assignment{single_spaced(text.substr(0, equals)), unquoted(text.substr(equals + 1)),
                          place, path};
    Assignment &slot = result.sections[current].assignments[lower_case(assignment.key)];
    if (slot.file == path && place != "--set" && slot.value != assignment.value)
      result.notes.push_back(place + " sets " + in_quotes(assignment.key) +
                             " again. The later value counts.");
    // An override keeps the file's spelling, which for a number is a script's too.
    if (place == "--set" && !slot.key.empty())
      assignment.key = slot.key;
    assignment.is_new_by_override =
        place == "--set" && (slot.key.empty() || slot.is_new_by_override);
    slot = assignment;
  }

  const Communicator &communicator;
  std::map<std::string, std::size_t> indices;
  std::size_t current = 0;
  std::string opened_at;
};
} // namespace

ParameterFile read_parameter_file(const Communicator &communicator, const std::string &path,
                                  const std::vector<std::string> &overrides)
{
  Parser parser(communicator, path);
  for (const std::string &text : overrides)
    parser.apply_override(text);
  return std::move(parser.result);
}
} // namespace amphase
