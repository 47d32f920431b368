#pragma once

#include <string>

namespace amphase
{
/// The file from which amphase's own code was loaded; empty if it cannot be told.
std::string own_library_path();
} // namespace amphase
