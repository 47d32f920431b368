#include "discretization/setup/memory.h"

#include <unistd.h>

namespace amphase
{
double bytes_per_unknown(const Dimension dimension, const unsigned int degree, const bool is_direct)
{
  if (dimension != Dimension::spatial)
    return 5e3;
  // The richer solution's matrix dominates: its rows per unknown, times their length.
  const double entries = std::pow((degree + 1.) * (degree + 3.) / degree, 3);
  return is_direct ? 60e3 : 18. * entries;
}

double installed_memory(const Communicator &communicator)
{
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(communicator.raw(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  const bool counts = Communicator(machine).is_root();
  MPI_Comm_free(&machine);
  const double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return communicator.sum(counts ? bytes : 0.);
}
} // namespace amphase
