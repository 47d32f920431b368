#include "base/own_library.h"

#include <dlfcn.h>

namespace amphase
{
std::string own_library_path()
{
  static const char marker = 0;
  Dl_info library{};
  return dladdr(&marker, &library) != 0 ? library.dli_fname : "";
}
} // namespace amphase
