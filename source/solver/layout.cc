#include "solver/layout.h"

namespace amphase
{
Layout Layout::of_owned(const Communicator communicator, const int owned)
{
  const auto total = static_cast<int>(communicator.sum(owned));
  int up_to_here = 0;
  MPI_Scan(&owned, &up_to_here, 1, MPI_INT, MPI_SUM, communicator.raw());
  return {communicator, total, up_to_here - owned, owned, {}};
}
} // namespace amphase
