#pragma once

#include "application/parameters/parameter_file.h"

namespace amphase
{
/// Loads the libraries of the key Plugin libraries, for good, and returns their absolute paths.
/// Collective.
std::vector<std::string> load_plugin_libraries(const Communicator &communicator,
                                               const ParameterFile &file);
} // namespace amphase
