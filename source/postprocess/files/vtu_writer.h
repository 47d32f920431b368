#pragma once

#include <amphase/discretization/field.h>

#include <functional>

namespace amphase::postprocess
{
struct Quantity
{
  std::string name;
  /// 1 or 3.
  unsigned int components = 1;
};

/// Appends every component of every quantity at one point.
using PointValues = std::function<void(const Location &, std::vector<double> &)>;

/// Collective. Writes `cells`, at the field's degree, as one .vtu file for each rank that has any,
/// and then `stem`.pvtu.
void write_parallel_vtu(const std::string &folder, const std::string &stem, const Field &field,
                        const std::vector<std::size_t> &cells,
                        const std::vector<Quantity> &quantities, const PointValues &point_values);
} // namespace amphase::postprocess
