#pragma once

#include "equations/wave.h"

namespace amphase
{
/// Warnings about ports that are wide enough for other waves than plane ones, and meet more of them
/// than the tolerance. Collective.
std::vector<std::string> duct_end_warnings(const Wave &wave, double tolerance);
} // namespace amphase
