#pragma once

#include "application/parameters/case.h"
#include "application/parameters/sections.h"

namespace amphase
{
/// Fills in the case's `model` and `types`, given its mesh. Collective.
void read_model(const Sections &sections, Case &the_case);
} // namespace amphase
