#include "geometry/gmsh/private_folder.h"

#include <amphase/base/error.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>

namespace amphase
{
namespace
{
[[noreturn]] void refuse(const std::string &cause)
{
  throw InputError("Gmsh needs a copy of the file, which cannot be written to the temporary "
                   "folder: " +
                   cause + ". Set TMPDIR to a folder with room for it.");
}
} // namespace

PrivateFolder::PrivateFolder()
{
  std::error_code error;
  std::string name = (std::filesystem::temp_directory_path(error) / "amphase-XXXXXX").string();
  if (error)
    refuse(error.message());
  if (mkdtemp(name.data()) == nullptr)
    refuse(std::strerror(errno));
  folder = name;
}

PrivateFolder::~PrivateFolder()
{
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
}

std::string PrivateFolder::write(const std::filesystem::path &name,
                                 const std::string &contents) const
{
  std::string file = (folder / name).string();
  if (!(std::ofstream(file, std::ios::binary) << contents << std::flush))
    refuse(std::strerror(errno));
  return file;
}
} // namespace amphase
