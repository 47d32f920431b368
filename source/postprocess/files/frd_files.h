#pragma once

#include "postprocess/files/tables.h"

namespace amphase::postprocess
{
/// Writes, from the results' tables "polars", one text file of frequency, level and phase for each
/// plane and angle. Each load case has a folder of its own.
void write_frd_files(const std::string &folder, const Results &results);
} // namespace amphase::postprocess
