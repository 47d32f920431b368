#pragma once

#include <functional>
#include <set>
#include <string>

namespace amphase
{
/// Sees the files that this thread opens while it lives. Gmsh names only some of them in its log,
/// and a script can compute their names, so this program stands in for the C library's fopen.
class FileWatch
{
public:
  /// `on_reading` gets the path each time that a regular file is opened to be read.
  explicit FileWatch(std::function<void(const std::string &)> on_reading);
  ~FileWatch();
  FileWatch(const FileWatch &) = delete;
  FileWatch &operator=(const FileWatch &) = delete;

  void see(const std::string &path, bool writes, bool is_open);

  /// The canonical paths of the files that were read without having been written first.
  std::set<std::string> inputs;
  /// As they were spelled.
  std::set<std::string> unwritable;

private:
  std::function<void(const std::string &)> on_reading;
  std::set<std::string> written;
};
} // namespace amphase
