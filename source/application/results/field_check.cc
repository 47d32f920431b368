#include "application/results/field_check.h"

#include "base/text.h"

#include <filesystem>
#include <fstream>

namespace amphase
{
namespace
{
namespace fs = std::filesystem;

/// Reads only the end, since a sweep's fields can fill a disk.
bool is_whole(const fs::path &path)
{
  std::string end(16, '\0');
  const auto size = static_cast<std::streamsize>(end.size());
  std::ifstream(path, std::ios::binary).seekg(-size, std::ios::end).read(end.data(), size);
  return end.find("</VTKFile>") != std::string::npos;
}

/// The files that a .pvtu file lists.
std::vector<std::string> pieces_of(const fs::path &path)
{
  std::vector<std::string> pieces;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);)
    if (const std::vector<std::string> parts = split(line, '"');
        parts.size() > 1 && parts[0] == "<Piece Source=")
      pieces.push_back(parts[1]);
  return pieces;
}
} // namespace

std::vector<fs::path> files_of(const fs::path &directory, const fs::path &name)
{
  std::vector<fs::path> names{name};
  if (name.extension() == ".pvtu")
    for (const std::string &piece : pieces_of(directory / name))
      names.push_back(name.parent_path() / piece);
  return names;
}

std::string find_broken_file(const std::string &directory, const FrequencyResult &result)
{
  for (const char *kind : file_attachments)
    if (const auto found = result.attachments.find(kind); found != result.attachments.end())
      for (const fs::path &each : files_of(directory, found->second))
        if (!is_whole(directory / each))
          return each.string();
  return {};
}
} // namespace amphase
