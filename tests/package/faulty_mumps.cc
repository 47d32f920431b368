#include <amphase/base/communicator.h>

#include <dlfcn.h>

#include <new>

/// When this library is preloaded, rank 1 runs out of memory just after a factorisation.
extern "C" void zmumps_c(int *const instance)
{
  // The instance starts with SYM, PAR and JOB.
  const bool factorises = instance[2] == 2;
  reinterpret_cast<void (*)(int *)>(dlsym(RTLD_NEXT, "zmumps_c"))(instance);
  if (factorises && amphase::Communicator(MPI_COMM_WORLD).rank() == 1)
    throw std::bad_alloc();
}
