#pragma once

#include <amphase/postprocess/postprocessor.h>

#include <ostream>

namespace amphase
{
/// summary.json, with the results in order of index. `planned` is the number of frequencies asked
/// for.
void write_summary(std::ostream &stream,
                   const std::map<std::size_t, const FrequencyResult *> &results,
                   std::size_t planned);

/// convergence.csv: a row for each cycle of each frequency.
void write_convergence(std::ostream &stream,
                       const std::map<std::size_t, const FrequencyResult *> &results);
} // namespace amphase
