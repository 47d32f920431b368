#pragma once

#include "application/case.h"
#include "application/sections.h"

namespace amphase
{
/// Fills in the case's `model` and `types`, given its mesh. Collective.
void read_model(const Sections &sections, Case &the_case);
} // namespace amphase
