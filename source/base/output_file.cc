#include "base/output_file.h"

#include <amphase/base/error.h>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <locale>

namespace amphase
{
namespace
{
bool flush_to_disk(const std::string &path)
{
  const int descriptor = open(path.c_str(), O_WRONLY);
  const bool flushed = descriptor >= 0 && fsync(descriptor) == 0;
  if (descriptor >= 0)
    close(descriptor);
  return flushed;
}
} // namespace

void write_file(const std::string &path, const std::function<void(std::ostream &)> &write)
{
  const std::string partial = path + ".partial";
  const auto fail = [&](const std::string &cause)
  {
    std::remove(partial.c_str());
    throw OutputError("Cannot write " + path + ": " + cause);
  };

  std::error_code error;
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  if (!folder.empty())
    std::filesystem::create_directories(folder, error);
  if (error)
    fail(error.message());

  std::ofstream stream(partial, std::ios::binary);
  if (stream)
  {
    stream.imbue(std::locale::classic());
    write(stream);
    stream.close();
  }
  if (!stream || !flush_to_disk(partial) || std::rename(partial.c_str(), path.c_str()) != 0)
    fail(std::strerror(errno));
}
} // namespace amphase
