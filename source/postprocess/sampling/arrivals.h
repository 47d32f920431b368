#pragma once

#include <amphase/postprocess/postprocessor.h>

namespace amphase::postprocess
{
/// The summary's value that gives an arrival's number is this and then its name.
inline constexpr const char *arrival_prefix = "arrival:";

/// One of a field's arrivals, as if it were the whole. It has no gradient. The field must outlive
/// it.
std::shared_ptr<const Field> arrival_of(const Field &field, std::size_t index);

/// Point by point, each arrival's pressure, level and travel time; nan outside the mesh.
/// Collective.
Table arrival_table(const Field &field, const std::vector<Point> &points,
                    double reference_pressure);
} // namespace amphase::postprocess
