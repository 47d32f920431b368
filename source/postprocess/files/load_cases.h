#pragma once

#include <amphase/postprocess/postprocessor.h>

namespace amphase::postprocess
{
using Results = std::map<std::size_t, FrequencyResult>;

/// The name of the value, the attachment and the column that say which load case a result is of.
inline constexpr const char *load_key = "load";

/// Both are empty or zero without load cases. The number counts from 1.
std::string load_name(const FrequencyResult &result);
std::size_t load_number(const FrequencyResult &result);

/// "1000 Hz", or "1000 Hz, woofer".
std::string run_name(const FrequencyResult &result);

/// "2-woofer", for the names of files: unique, and with nothing that a path or a shell would read.
std::string load_file_name(const FrequencyResult &result);

/// In order of frequency.
using SortedResults = std::vector<const FrequencyResult *>;

/// The results of each load that has any; all in one list if there are no load cases.
std::vector<SortedResults> by_load(const Results &results);
} // namespace amphase::postprocess
