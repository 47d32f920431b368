#include "geometry/gmsh_program/file_watch.h"

#include <dlfcn.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <utility>

namespace amphase
{
namespace
{
thread_local FileWatch *current = nullptr;

std::FILE *open_and_tell(const char *const function, const char *const path, const char *const mode)
{
  using Open = std::FILE *(*)(const char *, const char *);
  std::FILE *const file = reinterpret_cast<Open>(dlsym(RTLD_NEXT, function))(path, mode);
  // The watch does not see what it opens itself.
  if (FileWatch *const watch = std::exchange(current, nullptr))
  {
    const int error = errno;
    watch->see(path, mode[0] != 'r', file != nullptr);
    errno = error;
    current = watch;
  }
  return file;
}
} // namespace

// The labels keep these apart from the C library's declarations. C++ streams use the second.
std::FILE *watched_fopen(const char *path, const char *mode) __asm__("fopen");
std::FILE *watched_fopen64(const char *path, const char *mode) __asm__("fopen64");

std::FILE *watched_fopen(const char *const path, const char *const mode)
{
  return open_and_tell("fopen", path, mode);
}

std::FILE *watched_fopen64(const char *const path, const char *const mode)
{
  return open_and_tell("fopen64", path, mode);
}

FileWatch::FileWatch(std::function<void(const std::string &)> on_reading)
    : on_reading(std::move(on_reading))
{
  current = this;
}

FileWatch::~FileWatch()
{
  current = nullptr;
}

void FileWatch::see(const std::string &path, const bool writes, const bool is_open)
{
  if (writes && !is_open)
    unwritable.insert(path);
  std::error_code error;
  if (!is_open || !std::filesystem::is_regular_file(path, error))
    return;
  const std::string canonical = std::filesystem::canonical(path, error).string();
  if (writes)
    written.insert(canonical);
  // Libraries ask the system about processors, memory and the time zone.
  else if (canonical.rfind("/proc/", 0) != 0 && canonical.rfind("/sys/", 0) != 0 &&
           canonical.find("/zoneinfo/") == std::string::npos)
  {
    if (written.count(canonical) == 0)
      inputs.insert(canonical);
    on_reading(path);
  }
}
} // namespace amphase
