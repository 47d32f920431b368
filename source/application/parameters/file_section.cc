#include "application/parameters/file_section.h"

#include "application/parameters/checksum.h"
#include "base/input_file.h"
#include "base/text.h"

#include <algorithm>

namespace amphase
{
namespace
{
const ParameterSchema::Key *find_key(const ParameterSchema &schema, const std::string &name)
{
  for (const ParameterSchema::Key &key : schema.keys())
    if (same_name(key.name, name))
      return &key;
  return nullptr;
}

std::vector<std::string> types_with_key(const SectionKind &kind, const std::string &key)
{
  std::vector<std::string> names;
  for (const SectionType &type : kind.types)
    if (find_key(type.schema, key) != nullptr)
      names.push_back(type.name);
  return names;
}

/// Where a key that is in the wrong section belongs; perhaps empty.
std::string advice_on_section(const std::string &key)
{
  for (const SectionKind &kind : section_kinds())
    if (find_key(kind.schema, key) != nullptr || !types_with_key(kind, key).empty())
      return kind.title.empty() ? " It belongs outside any subsection."
                                : " It belongs in the subsection " + kind.title + ".";
  return {};
}
} // namespace

FileSection::FileSection(const Communicator communicator, const SectionKind &kind, std::string name,
                         SectionText written)
    : communicator(communicator), kind(kind), own_name(std::move(name)),
      written(std::move(written)), schema(kind.schema)
{
}

std::string FileSection::title() const
{
  return own_name.empty() ? kind.title : kind.title + " " + own_name;
}

const Assignment *FileSection::find(const std::string &key) const
{
  if (is_set(key))
    return &written.assignments.at(lower_case(key));
  const auto entry = inherited.find(key);
  return entry == inherited.end() ? nullptr : &entry->second;
}

bool FileSection::is_set(const std::string &key) const
{
  const auto entry = written.assignments.find(lower_case(key));
  return entry != written.assignments.end() && !entry->second.value.empty();
}

bool FileSection::is_used() const
{
  return std::any_of(written.assignments.begin(), written.assignments.end(),
                     [](const auto &entry) { return !entry.second.value.empty(); });
}

std::string FileSection::text(const std::string &key) const
{
  const ParameterSchema::Key *const declared = find_key(schema, key);
  if (declared == nullptr)
    fail(key, "a plugin reads this key without declaring it.");
  const Assignment *const assignment = find(key);
  return assignment != nullptr ? assignment->value : declared->default_value;
}

std::string FileSection::origin(const std::string &key) const
{
  const Assignment *const assignment = find(key);
  return (assignment != nullptr ? assignment->place : written.place) + ": " + path_of(key);
}

void FileSection::note(const std::string &key, const std::string &text) const
{
  own_notes.push_back(path_of(key) + ": " + text);
}

InputFile FileSection::file(const std::string &key) const
{
  if (text(key).empty())
    fail(key, "this key needs the name of a file.");
  try
  {
    const Assignment *const assignment = find(key);
    InputFile input = read_file(
        communicator, path_beside(assignment != nullptr ? assignment->file : "", text(key)));
    used_files[key] = {input.path, communicator.is_root() ? checksum_with_includes(input) : ""};
    return input;
  }
  catch (const InputError &error)
  {
    fail(key, error.what());
  }
}

void FileSection::inherit(const FileSection &other, const std::string &key)
{
  if (const Assignment *const assignment = other.find(key))
    inherited[key] = *assignment;
}

void FileSection::check_keys(const std::string &implied_type)
{
  chosen_type = implied_type;
  if (!kind.type_key.empty() && !text(kind.type_key).empty())
  {
    std::vector<std::string> names;
    names.reserve(kind.types.size());
    for (const SectionType &type : kind.types)
      names.push_back(type.name);
    chosen_type = choice(kind.type_key, names);
  }
  for (const SectionType &type : kind.types)
    if (type.name == chosen_type)
      for (const ParameterSchema::Key &key : type.schema.keys())
        schema.add(key.name, key.default_value, key.documentation);

  // An empty value unsets a key, which lets an override change the Type.
  for (const auto &[key, assignment] : written.assignments)
    if (find_key(schema, key) == nullptr &&
        (!assignment.value.empty() || types_with_key(kind, key).empty()))
      refuse_key(assignment);
}

void FileSection::refuse_key(const Assignment &assignment) const
{
  const std::string start = assignment.place + ": " + (kind.title.empty() ? "" : title() + ": ");
  const std::vector<std::string> owners = types_with_key(kind, assignment.key);
  if (!owners.empty())
    throw InputError(start + "the key " + in_quotes(assignment.key) + " is for the " +
                     kind.type_key + " " + join(owners, " or ") + ", but " + kind.type_key +
                     " is " + (chosen_type.empty() ? "not set" : chosen_type) + ".");

  std::vector<std::string> own_keys;
  for (const ParameterSchema::Key &key : schema.keys())
    own_keys.push_back(key.name);
  std::vector<std::string> all_keys = own_keys;
  for (const SectionType &type : kind.types)
    for (const ParameterSchema::Key &key : type.schema.keys())
      all_keys.push_back(key.name);
  const std::string elsewhere = advice_on_section(assignment.key);
  throw InputError(start + "unknown key " + in_quotes(assignment.key) + "." +
                   (elsewhere.empty() ? suggestion(assignment.key, all_keys) : elsewhere) +
                   " The keys here are: " + join(own_keys) + ".");
}
} // namespace amphase
