#pragma once

#include <functional>
#include <string>

namespace amphase
{
/// Returns what `work` returns in a forked copy of this process, which prints nothing and gets
/// `most_seconds` of processor time. If it throws, exits, crashes or runs out of time, the caller
/// gets an InputError, whose message calls the work `name`. The work must not use MPI.
std::string run_in_child_process(const std::string &name, unsigned int most_seconds,
                                 const std::function<std::string()> &work);
} // namespace amphase
