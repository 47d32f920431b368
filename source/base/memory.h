#pragma once

#include <amphase/base/communicator.h>

#include <string>
#include <vector>

/// How much memory a run may use, in bytes. Past a limit of `ulimit`, an allocation fails. Past any
/// other, the system kills the process, so those must be heeded beforehand.
namespace amphase
{
/// How every failure for lack of memory begins.
inline constexpr const char *out_of_memory = "Out of memory";
bool is_out_of_memory(const std::string &failure);

/// A Linux control group with a limit, which all processes in it share.
struct ControlGroup
{
  std::string folder;
  double limit = 0.;
};

/// Those that hold a process, of both versions, each before the one round it. `process` is its
/// folder in /proc.
std::vector<ControlGroup> find_control_groups(const std::string &process);

/// Gives each rank an equal share of its machine and of each control group that it is in. The
/// smallest share so far holds, so that a group of ranks does not claim the others'. Collective.
void divide_memory(const Communicator &communicator);

/// What the ranks can still allocate in all, in equal parts. Collective.
double spare_memory(const Communicator &communicator);

/// Throws SolverError on all ranks if they would be killed for using `bytes` more each. Collective.
void require_memory(const Communicator &communicator, double bytes);

/// Hands back to the system what the allocator would keep for later, and what then counts as used.
void return_freed_memory();

/// What this process holds now, libraries included.
double resident_memory();

std::string format_bytes(double bytes);
} // namespace amphase
