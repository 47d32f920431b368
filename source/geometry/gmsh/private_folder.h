#pragma once

#include <filesystem>
#include <string>

namespace amphase
{
/// A new temporary folder that only this user can enter, removed at the end.
class PrivateFolder
{
public:
  /// Throws InputError.
  PrivateFolder();
  ~PrivateFolder();
  PrivateFolder(const PrivateFolder &) = delete;
  PrivateFolder &operator=(const PrivateFolder &) = delete;

  const std::filesystem::path &path() const { return folder; }
  /// Returns the path of the new file. Throws InputError.
  std::string write(const std::filesystem::path &name, const std::string &contents) const;

private:
  std::filesystem::path folder;
};
} // namespace amphase
