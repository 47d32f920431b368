#pragma once

#include <functional>
#include <ostream>
#include <string>

namespace amphase
{
/// Writes a file, and the folders above it, so that it appears whole or not at all. Throws
/// OutputError, leaving any earlier version as it was.
void write_file(const std::string &path, const std::function<void(std::ostream &)> &write);
} // namespace amphase
