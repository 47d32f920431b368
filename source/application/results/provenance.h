#pragma once

#include "application/parameters/sections.h"

#include <set>

namespace amphase
{
/// A parameter file with every value that was set, paths made absolute, and the rest as comments.
std::string parameters_as_used(const Sections &sections, const std::vector<std::string> &libraries);

/// On rank 0: a checksum of the parameters that affect results, the files that they name, the
/// plugin libraries and the geometry's further inputs. Stored sweeps carry it, so it must come out
/// the same in later releases.
std::string fingerprint_of(const Sections &sections, const std::vector<std::string> &libraries,
                           const std::vector<std::string> &further_inputs,
                           const std::set<std::string> &ignored_keys = {});

/// Changes with amphase's own code.
std::string build_fingerprint();
} // namespace amphase
