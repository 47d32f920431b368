#pragma once

#include "geometry/profile/profile_curve.h"

namespace amphase
{
/// The indices of the points of a polygon that leaves out those whose turns rounding explains
/// (Douglas and Peucker 1973).
std::vector<std::size_t> outline_of(const ProfilePoints &profile);

/// Least-squares pieces between the `corners`, halved until rounding and `tolerance` explain their
/// distance from the points. The deviation is what rounding does not explain.
ProfileCurve fit_rounded(const ProfilePoints &profile, const std::vector<std::size_t> &corners,
                         double tolerance);
} // namespace amphase
