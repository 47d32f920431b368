#pragma once

#include <mpi.h>

namespace amphase
{
/// A barrier that gives up after `seconds`. The communicator is then of no further use.
bool all_arrive(MPI_Comm communicator, double seconds);
} // namespace amphase
