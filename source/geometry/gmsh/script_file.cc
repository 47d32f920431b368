#include "geometry/gmsh/script_file.h"

#include "base/input_file.h"

#include <algorithm>
#include <filesystem>

namespace amphase
{
namespace
{
namespace fs = std::filesystem;

bool needs_copy(const InputFile &file, const std::string &text)
{
  std::string bytes = file.contents;
  bytes.erase(std::remove(bytes.begin(), bytes.end(), '\r'), bytes.end());
  std::error_code error;
  return text != bytes || text.empty() || text.back() != '\n' ||
         !fs::is_regular_file(file.path, error);
}

/// Repeats the folders from `top` to `file` under `root`, with links to everything else in them.
void mirror_folders(const fs::path &top, const fs::path &file, const fs::path &root)
{
  std::error_code ignored;
  fs::path original = top;
  fs::path mirror = root;
  for (const fs::path &step : file.lexically_relative(top))
  {
    fs::create_directory(mirror, ignored);
    for (fs::directory_iterator entry(original, ignored), end; entry != end;
         entry.increment(ignored))
      if (const fs::path name = entry->path().filename(); name != step)
        fs::create_symlink(entry->path(), mirror / name, ignored);
    original /= step;
    mirror /= step;
  }
}
} // namespace

ScriptFile::ScriptFile(const InputFile &file) : readable_path(file.path)
{
  const std::string text = plain_text(file);
  if (!needs_copy(file, text))
    return;
  std::error_code error;
  const fs::path original = fs::absolute(file.path, error);
  const fs::path parent = fs::weakly_canonical(original.parent_path(), error);
  const bool may_climb = text.find("..") != std::string::npos;
  const fs::path top = may_climb ? parent.root_path() : parent;
  const fs::path place = parent / original.filename();
  mirror_folders(top, place, folder.emplace().path());
  readable_path = folder->write(place.lexically_relative(top), text + "\n");
}
} // namespace amphase
