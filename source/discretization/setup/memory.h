#pragma once

#include <amphase/base/communicator.h>
#include <amphase/base/types.h>

namespace amphase
{
/// About the peak memory of a solve with its error estimate, per real unknown.
double bytes_per_unknown(Dimension dimension, unsigned int degree, bool is_direct);

/// The physical memory of the machines that the ranks run on. Collective.
double installed_memory(const Communicator &communicator);
} // namespace amphase
