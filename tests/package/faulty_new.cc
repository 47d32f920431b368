#include <dlfcn.h>
#include <mpi.h>

#include <cstdlib>
#include <new>

namespace
{
bool is_refused(const std::size_t bytes)
{
  static const std::size_t largest = std::strtoul(std::getenv("LARGEST_ALLOCATION"), nullptr, 10);
  if (bytes <= largest)
    return false;
  int has_started = 0;
  int rank = 0;
  MPI_Initialized(&has_started);
  if (has_started != 0)
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank == 1;
}
} // namespace

/// When this library is preloaded, rank 1 gets no more than LARGEST_ALLOCATION bytes at once.
// NOLINTNEXTLINE(misc-new-delete-overloads,cert-dcl54-cpp)
void *operator new(const std::size_t bytes)
{
  static const auto usual = reinterpret_cast<void *(*)(std::size_t)>(dlsym(RTLD_NEXT, "_Znwm"));
  if (is_refused(bytes))
    throw std::bad_alloc();
  return usual(bytes);
}
