#pragma once

#include "base/csv/csv.h"

#include <vector>

namespace amphase
{
/// Makes a profile of what an instrument recorded on its way through the water. Of a cast that goes
/// down and comes back, keeps the way down. Averages rows at one height that nearly agree. Says so
/// in the table's remarks. `heights` has a value for each row.
void reduce_cast(CsvTable &table, const std::vector<double> &heights);
} // namespace amphase
