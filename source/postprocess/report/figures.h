#pragma once

#include "postprocess/files/load_cases.h"
#include "postprocess/files/tables.h"
#include "postprocess/report/picture.h"

/// The figures of the report, as HTML. Each function returns nothing if it has nothing to show.
namespace amphase::postprocess
{
/// At most `count` results, evenly spread, with the first and the last.
SortedResults spread_over(const SortedResults &sweep, std::size_t count);

std::string field_figure(const Picture &picture, const Field::Description &description,
                         std::string caption);
std::string convergence_figures(const SortedResults &sweep);

/// `sweeps` has the results of each load.
std::string response_figures(const std::vector<SortedResults> &sweeps);
std::string directivity_figures(const std::vector<SortedResults> &sweeps);
std::string backscatter_figures(const SortedResults &sweep);
} // namespace amphase::postprocess
