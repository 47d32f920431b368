#pragma once

#include "postprocess/files/tables.h"
#include "postprocess/report/picture.h"

/// The figures of the report, as HTML. Each function returns nothing if it has nothing to show.
namespace amphase::postprocess
{
/// In order of frequency.
using SortedResults = std::vector<const FrequencyResult *>;

/// At most `count` results, evenly spread, with the first and the last.
SortedResults spread_over(const SortedResults &sweep, std::size_t count);

std::string field_figure(const Picture &picture, const Field::Description &description);
std::string convergence_figures(const SortedResults &sweep);
std::string response_figures(const SortedResults &sweep);
std::string directivity_figures(const SortedResults &sweep);
} // namespace amphase::postprocess
