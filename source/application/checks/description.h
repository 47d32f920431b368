#pragma once

#include "application/checks/mesh_samples.h"
#include "application/parameters/case.h"

namespace amphase
{
/// The frequencies, and the model's size in metres and wavelengths.
std::vector<std::string> describe_briefly(const Case &the_case, const MeshSamples &samples);

/// Also each region, boundary and source, and the memory that a solve may need.
std::vector<std::string> describe_fully(const Case &the_case, const MeshSamples &samples,
                                        int ranks);
} // namespace amphase
