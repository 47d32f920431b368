#include "base/csv/csv.h"
#include "base/csv/units.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// More would hide the rest of the message.
constexpr std::size_t most_headings_shown = 30;
/// Shorter names are one slip away from too many other words.
constexpr std::size_t shortest_for_one_slip = 5;
constexpr std::size_t shortest_for_two_slips = 9;

std::string list_of_ignored(const CsvTable &table)
{
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(table.ignored.size(), most_headings_shown); ++i)
    shown.push_back(in_quotes(table.ignored[i]));
  const std::size_t more = table.ignored.size() - shown.size();
  return join(shown) + (more > 0 ? " and " + std::to_string(more) + " more" : "");
}

/// True if what a heading starts with, up to the end of a word, is a slip away from `name`.
bool is_slip_for(const std::string &heading, const std::string &spelled_name)
{
  const std::string name = bare(spelled_name);
  // Two slips could add a whole word, as to "im density".
  const bool is_one_word = name.size() == spelled_name.size();
  const std::size_t most_slips = name.size() >= shortest_for_two_slips && is_one_word ? 2
                                 : name.size() >= shortest_for_one_slip               ? 1
                                                                                      : 0;
  const std::string text = heading.substr(0, 2 * name.size() + 2) + " ";
  bool is_close = false;
  for (std::size_t end = 0; (end = text.find_first_of(" _([/", end + 1)) != std::string::npos;)
  {
    const std::string start = bare(text.substr(0, end));
    // "depth of bed" and "density2" are other columns, spelled well.
    if (start == name || start.find_first_of("0123456789") != std::string::npos)
      return false;
    is_close = is_close || edit_distance(start, name) <= most_slips;
  }
  return is_close;
}
} // namespace

void note_reading(const ParameterSection &parameters, const std::string &key, const CsvTable &table)
{
  std::vector<std::string> used;
  for (const auto &[name, heading] : table.headings)
    used.push_back(heading.text.empty() || same_name(heading.text, name)
                       ? name
                       : in_quotes(heading.text) + " as " + name);
  std::vector<std::string> sentences{table.path + ": used the columns " + join(used) + "."};
  if (!table.ignored.empty())
    sentences.push_back("Ignored " + list_of_ignored(table) + ".");
  sentences.insert(sentences.end(), table.remarks.begin(), table.remarks.end());
  sentences.insert(sentences.end(), table.doubts.begin(), table.doubts.end());
  parameters.note(key, join(sentences, " "));
}

std::string unrecognised_columns(const CsvTable &table)
{
  return table.ignored.empty() ? "" : " Not recognised: " + list_of_ignored(table) + ".";
}

void refuse_misspelling(const CsvTable &table, const CsvColumn &column)
{
  if (table.has(column.names[0]))
    return;
  for (const std::string &heading : table.ignored)
    for (const std::string &name : column.names)
      if (is_slip_for(heading, name))
        throw InputError(table.path + ": the column " + in_quotes(heading) +
                         " is not known. Did you mean " + in_quotes(name) +
                         "? To have it ignored, give it a name less like that.");
}
} // namespace amphase
