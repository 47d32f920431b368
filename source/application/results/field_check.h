#pragma once

#include <amphase/postprocess/postprocessor.h>

#include <string>

namespace amphase
{
/// The first of a result's VTK files, or of their pieces, that is missing from `directory` or cut
/// short. Empty if all are whole.
std::string find_broken_file(const std::string &directory, const FrequencyResult &result);
} // namespace amphase
