#pragma once

#include "application/parameters/case.h"
#include "application/results/result_store.h"

#include <filesystem>

namespace amphase
{
/// Stores the finished runs of an earlier sweep that the case has too, and links their files into
/// its folder. The sweep lies in `earlier`, and differs in nothing that one frequency depends on.
/// Returns how many it took.
std::size_t take_over_results(const std::filesystem::path &earlier,
                              const std::string &earlier_fingerprint, const Case &the_case,
                              const ResultStore &store);
} // namespace amphase
