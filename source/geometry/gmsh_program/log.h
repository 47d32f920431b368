#pragma once

#include <functional>
#include <string>
#include <vector>

namespace amphase
{
/// All that Gmsh has said, as in "Info: 12 nodes".
std::vector<std::string> gmsh_log();

/// Runs `step`, and logs what it throws as an error. Gmsh goes on after most errors, and throws
/// different types in different versions.
void log_failure_of(const std::function<void()> &step);

/// Gmsh's errors, in order. A missing file counts, though some versions only warn of it.
std::vector<std::string> gmsh_errors();
} // namespace amphase
