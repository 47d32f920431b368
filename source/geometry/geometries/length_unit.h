#pragma once

#include <amphase/base/parameters.h>

namespace amphase
{
/// The key `Length unit`, which the geometries that read a file share.
void declare_length_unit(ParameterSchema &schema);

double metres_per_unit(const ParameterSection &parameters);
} // namespace amphase
