#pragma once

#include "application/checks/mesh_samples.h"
#include "application/parameters/case.h"

namespace amphase
{
/// Evaluates media and boundary data at the samples, for every frequency, and looks for the point
/// sources, so that bad values are refused before anything is solved. Does not communicate.
void check_values(const Case &the_case, const MeshSamples &samples);
} // namespace amphase
