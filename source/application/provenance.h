#pragma once

#include "application/sections.h"

namespace amphase
{
/// A parameter file with every value that was set, paths made absolute, and the rest as comments.
std::string parameters_as_used(const Sections &sections, const std::vector<std::string> &libraries);

/// On rank 0: a checksum of the parameters that affect results, the files that they name, the
/// plugin libraries and amphase itself.
std::string fingerprint_of(const Sections &sections, const std::vector<std::string> &libraries);
} // namespace amphase
