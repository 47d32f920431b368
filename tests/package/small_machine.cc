#include <dlfcn.h>
#include <unistd.h>

#include <cstdlib>

/// When this library is preloaded, the machine seems to have MACHINE_MEGABYTES of memory.
long sysconf(const int name) noexcept
{
  static const auto usual = reinterpret_cast<long (*)(int)>(dlsym(RTLD_NEXT, "sysconf"));
  if (name != _SC_PHYS_PAGES)
    return usual(name);
  return std::strtol(std::getenv("MACHINE_MEGABYTES"), nullptr, 10) * 1000000 / usual(_SC_PAGESIZE);
}
