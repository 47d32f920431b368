#pragma once

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace amphase::test
{
/// A folder of this process's own, removed at the end.
class ScratchFolder
{
public:
  ScratchFolder() : root((std::filesystem::temp_directory_path() / "amphase-XXXXXX").string())
  {
    if (mkdtemp(root.data()) == nullptr)
      throw std::runtime_error("Cannot create " + root);
  }

  ~ScratchFolder()
  {
    std::error_code error;
    std::filesystem::remove_all(root, error);
  }

  ScratchFolder(const ScratchFolder &) = delete;
  ScratchFolder &operator=(const ScratchFolder &) = delete;

  std::string path(const std::string &name) const { return root + "/" + name; }
  bool has(const std::string &name) const { return std::filesystem::exists(path(name)); }

  /// Returns the file's path.
  std::string write(const std::string &name, const std::string &contents) const
  {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << contents;
    return path(name);
  }

  std::string read(const std::string &name) const
  {
    std::ostringstream contents;
    contents << std::ifstream(path(name), std::ios::binary).rdbuf();
    return contents.str();
  }

private:
  std::string root;
};
} // namespace amphase::test
