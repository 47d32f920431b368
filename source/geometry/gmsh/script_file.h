#pragma once

#include "geometry/gmsh/private_folder.h"

#include <amphase/base/parameters.h>

#include <optional>

namespace amphase
{
/// A .geo script as a file that Gmsh reads correctly. Gmsh refuses a byte-order mark, and silently
/// drops most of a last line that has no line end. Such a script is copied to a temporary folder,
/// in which relative paths still lead to the user's files.
class ScriptFile
{
public:
  explicit ScriptFile(const InputFile &file);

  const std::string &path() const { return readable_path; }

private:
  std::string readable_path;
  /// Empty if there is no copy.
  std::optional<PrivateFolder> folder;
};
} // namespace amphase
