#pragma once

#include <amphase/postprocess/postprocessor.h>

#include <string>
#include <vector>

namespace amphase
{
/// "4.2 s", "3 min 20 s" or "2 h 5 min".
std::string format_duration(double seconds);

/// One line on how a run came out.
std::string outcome_of(const FrequencyResult &result);

/// What the user reads last: warnings, failures, the error, the time and where the results are.
std::vector<std::string>
closing_lines(const std::map<std::size_t, const FrequencyResult *> &results, double tolerance,
              double seconds, const std::string &directory);
} // namespace amphase
