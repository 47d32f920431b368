#include <amphase/base/communicator.h>

#include <dlfcn.h>
#include <zmumps_c.h>

#include <cstdlib>
#include <new>
#include <string>

/// When this library is preloaded, MUMPS_FAULT says what goes wrong with a matrix of more than
/// MUMPS_ROWS rows. Rank 1 runs out of memory "before" or "after" the factorisation, MUMPS does in
/// its third "solve", or the analysis fails with the given code.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
void zmumps_c(ZMUMPS_STRUC_C *const instance)
{
  const auto usual = reinterpret_cast<decltype(&zmumps_c)>(dlsym(RTLD_NEXT, "zmumps_c"));
  const std::string fault = std::getenv("MUMPS_FAULT");
  if (static int solves = 0; fault == "solve")
  {
    usual(instance);
    if (instance->job == 3 && ++solves == 3)
      instance->infog[0] = -13;
    return;
  }
  const bool is_code = fault[0] == '-';
  if (instance->job != (is_code ? 1 : 2) || instance->n <= std::stoi(std::getenv("MUMPS_ROWS")) ||
      (!is_code && amphase::Communicator(MPI_COMM_WORLD).rank() != 1))
    return usual(instance);
  if (is_code)
  {
    // MUMPS refuses a matrix without rows, and then cleans up as after any failed analysis.
    instance->n = 0;
    usual(instance);
    instance->infog[0] = std::stoi(fault);
    return;
  }
  if (fault == "after")
    usual(instance);
  throw std::bad_alloc();
}
