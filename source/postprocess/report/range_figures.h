#pragma once

#include "postprocess/files/load_cases.h"

/// The report's figures of sound over a range, as HTML; nothing if there is nothing to show.
namespace amphase::postprocess
{
/// The transmission loss at the probes, and on its grid.
std::string loss_figures(const FrequencyResult &result);

/// Each arrival's level at the probes, against its travel time.
std::string arrival_chart(const FrequencyResult &result);
} // namespace amphase::postprocess
