#include "geometry/gmsh/script_file.h"

#include "base/input_file.h"

#include <amphase/base/error.h>

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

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
/// Returns the place of the file's copy.
fs::path mirror_folders(const fs::path &top, const fs::path &file, const fs::path &root)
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
  return mirror;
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
  folder = (fs::temp_directory_path(error) / "amphase-XXXXXX").string();
  if (mkdtemp(folder.data()) != nullptr)
  {
    const bool may_climb = text.find("..") != std::string::npos;
    readable_path = mirror_folders(may_climb ? parent.root_path() : parent,
                                   parent / original.filename(), folder)
                        .string();
    if (std::ofstream(readable_path) << text << std::endl)
      return;
    fs::remove_all(folder, error);
  }
  throw InputError("Gmsh needs a corrected copy, which cannot be written to " + folder +
                   ". Save the file as ASCII, with a line end after the last line.");
}

ScriptFile::~ScriptFile()
{
  std::error_code ignored;
  if (!folder.empty())
    fs::remove_all(folder, ignored);
}
} // namespace amphase
