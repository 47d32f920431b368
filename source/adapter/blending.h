#pragma once

#include <amphase/geometry/coarse_mesh.h>

#include <functional>

namespace amphase
{
/// A vertex, edge or face of the unit cell, or all of it: each coordinate is 0, 1 or `varying`.
using CellPart = std::array<unsigned int, 3>;
inline constexpr unsigned int varying = 2;

/// Where the manifold of a part puts a unit point of that part.
using PartMap = std::function<Point(const Point &unit)>;
using PartMaps = std::function<PartMap(const CellPart &)>;

/// The chart of this degree through points that follow each part's manifold, shifted by transfinite
/// interpolation (Gordon and Hall 1973) to meet the parts round it. Neighbours of one degree
/// therefore agree.
std::shared_ptr<const Chart> blended_chart(unsigned int dim, unsigned int degree,
                                           const PartMaps &maps);

/// For each face, how far the chart lies from the blended manifolds, between its nodes.
std::array<double, 6> face_deviations(unsigned int dim, const Chart &chart, const PartMaps &maps);
} // namespace amphase
