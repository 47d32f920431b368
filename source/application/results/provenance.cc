#include "application/results/provenance.h"

#include "application/parameters/checksum.h"
#include "base/input_file.h"
#include "base/own_library.h"
#include "base/text.h"

#include <amphase/base/version.h>

#include <filesystem>
#include <set>

namespace amphase
{
namespace
{
std::string escaped(const std::string &text)
{
  std::string result;
  for (const char c : text)
    result += c == '#' ? "\\#" : std::string(1, c == '\n' ? ' ' : c);
  return result;
}

std::string portable_value(const FileSection &section, const std::string &key,
                           const std::vector<std::string> &libraries)
{
  if (key == "Plugin libraries")
    return join(libraries);
  const auto file = section.files().find(key);
  return file != section.files().end() ? std::filesystem::absolute(file->second.path).string()
                                       : section.text(key);
}
} // namespace

std::string parameters_as_used(const Sections &sections, const std::vector<std::string> &libraries)
{
  std::string text = std::string("# The parameters as amphase ") + version +
                     " used them. Defaults are comments.\n";
  for (const FileSection &section : sections.all())
  {
    const std::string title = section.title();
    if (!section.is_used() && (title == "Incident wave" || title == "Exact solution"))
      continue;
    text += title.empty() ? "" : "\nsubsection " + escaped(title) + "\n";
    for (const ParameterSchema::Key &key : section.keys().keys())
      if (const std::string value = portable_value(section, key.name, libraries); !value.empty())
        text += std::string(title.empty() ? "" : "  ") + (section.is_set(key.name) ? "" : "# ") +
                "set " + key.name + " = " + escaped(value) + "\n";
    text += title.empty() ? "" : "end\n";
  }
  return text;
}

std::string fingerprint_of(const Sections &sections, const std::vector<std::string> &libraries,
                           const std::vector<std::string> &further_inputs,
                           const std::set<std::string> &ignored_keys)
{
  // Sorted, so that a release may declare the keys in another order.
  std::set<std::string> lines;
  std::vector<std::string> named_files;
  for (const FileSection &section : sections.all())
    for (const ParameterSchema::Key &key : section.keys().keys())
    {
      const std::string path = section.title() + "/" + key.name;
      if (path == "Output/Directory" || path == "Sweep/Rank groups" ||
          path == "/Plugin libraries" || ignored_keys.count(path) > 0 || !section.is_set(key.name))
        continue;
      const auto file = section.files().find(key.name);
      if (file != section.files().end())
        named_files.push_back(file->second.path);
      lines.insert(
          path + "=" +
          (file != section.files().end() ? file->second.checksum : section.text(key.name)));
    }
  std::string inputs = join({lines.begin(), lines.end()}, "\n");
  for (const std::string &library : libraries)
    inputs += checksum(read_file(library).contents);
  return checksum(inputs + checksums_beyond(named_files, further_inputs));
}

std::string build_fingerprint()
{
  const std::string library = own_library_path();
  std::error_code error;
  return std::string(version) + " " +
         checksum(std::filesystem::is_regular_file(library, error) ? read_file(library).contents
                                                                   : "");
}
} // namespace amphase
