#pragma once

#include <amphase/postprocess/postprocessor.h>

#include <ostream>

namespace amphase
{
using ResultsByIndex = std::map<std::size_t, const FrequencyResult *>;

/// summary.json, with the results in order. `planned` counts the frequencies asked for.
void write_summary(std::ostream &stream, const ResultsByIndex &results, std::size_t planned);

/// convergence.csv: a row for each cycle of each frequency.
void write_convergence(std::ostream &stream, const ResultsByIndex &results);
} // namespace amphase
