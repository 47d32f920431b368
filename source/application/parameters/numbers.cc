#include "application/parameters/numbers.h"

#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/error.h>
#include <amphase/base/expression.h>

#include <algorithm>
#include <filesystem>

namespace amphase
{
namespace
{
constexpr const char *name_letters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
constexpr int all_digits = 17;

double value_of(const Assignment &assignment)
{
  const std::string origin = assignment.place + ": Numbers/" + assignment.key;
  if (assignment.key.empty() || std::isdigit(static_cast<unsigned char>(assignment.key[0])) != 0 ||
      assignment.key.find_first_not_of(name_letters) != std::string::npos)
    throw InputError(origin + ": a name has only letters, digits and _, and no digit first.");
  const Expression expression(assignment.value, origin, Expression::Place::volume);
  if (expression.depends_on_position() || expression.uses_frequency())
    throw InputError(origin + ": a number cannot depend on x, y, z or f.");
  return expression({}, 0.);
}

/// True if the text from `start` to `end` is a whole value, or a whole item of a list or a call.
bool stands_alone(const std::string_view text, const std::size_t start, const std::size_t end)
{
  const std::string_view before = trim(text.substr(0, start));
  const std::string_view after = trim(text.substr(end));
  return (before.empty() || std::string_view(",;(").find(before.back()) != std::string::npos) &&
         (after.empty() || std::string_view(",;)").find(after.front()) != std::string::npos);
}

void put_in(NamedNumbers &named, Assignment &assignment)
{
  const Numbers &numbers = named.values;
  const std::string text = assignment.value;
  assignment.value.clear();
  std::size_t done = 0;
  for (std::size_t start = text.find('$'); start != std::string::npos; start = text.find('$', done))
  {
    const std::size_t end = std::min(text.find_first_not_of(name_letters, start + 1), text.size());
    const std::string name = text.substr(start + 1, end - start - 1);
    const auto number =
        std::find_if(numbers.begin(), numbers.end(),
                     [&](const auto &entry) { return same_name(entry.first, name); });
    if (number == numbers.end())
      throw InputError(assignment.place + ": " + in_quotes("$" + name) +
                       " is not in the subsection Numbers.");
    named.unused.erase(number->first);
    const std::string digits = format_number(number->second, all_digits);
    assignment.value += text.substr(done, start - done);
    assignment.value += stands_alone(text, start, end) ? digits : "(" + digits + ")";
    done = end;
  }
  assignment.value += text.substr(done);
}
} // namespace

NamedNumbers put_in_numbers(ParameterFile &file)
{
  const auto section =
      std::find_if(file.sections.begin(), file.sections.end(),
                   [](const SectionText &own) { return same_name(own.title, "Numbers"); });
  NamedNumbers numbers;
  if (section == file.sections.end())
    return numbers;
  for (const auto &[key, assignment] : section->assignments)
  {
    if (assignment.is_new_by_override)
      throw InputError("--set: " + in_quotes(assignment.key) +
                       " is not in the file's subsection Numbers.");
    numbers.values[assignment.key] = value_of(assignment);
    numbers.unused.insert(assignment.key);
  }
  file.sections.erase(section);
  for (SectionText &other : file.sections)
    for (auto &[key, assignment] : other.assignments)
      put_in(numbers, assignment);
  return numbers;
}

std::vector<std::string> notes_on_unused(std::set<std::string> unused,
                                         const std::vector<std::string> &paths)
{
  for (const std::string &path : paths)
    if (!unused.empty() &&
        lower_case(std::filesystem::path(path).extension().string()).rfind(".geo", 0) == 0)
    {
      const std::string script = read_file(path).contents;
      for (std::size_t end = 0, start = 0;
           (start = script.find_first_of(name_letters, end)) != std::string::npos;)
      {
        end = script.find_first_not_of(name_letters, start);
        unused.erase(script.substr(start, end - start));
      }
    }
  std::vector<std::string> notes;
  notes.reserve(unused.size());
  for (const std::string &name : unused)
    notes.push_back("Numbers/" + name +
                    " changes nothing: no value has it after a $, and no Mesh file script has it "
                    "in this letter case.");
  return notes;
}

std::string section_of(const Numbers &numbers)
{
  std::string lines;
  for (const auto &[name, value] : numbers)
    lines += "  set " + name + " = " + format_number(value, all_digits) + "\n";
  return lines.empty() ? "" : "\nsubsection Numbers\n" + lines + "end\n";
}
} // namespace amphase
