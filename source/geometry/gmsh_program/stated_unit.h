#pragma once

#include <string>

namespace amphase
{
inline constexpr const char *millimetres = "millimetres";

/// The unit of length that a file states, as a plural for messages. It is millimetres if all its
/// parts say so or none says anything, for OpenCASCADE then leaves the numbers as they are.
std::string unit_of_step(const std::string &text);
std::string unit_of_iges(const std::string &text);
} // namespace amphase
