#pragma once

#include "geometry/face.h"

#include <amphase/model/mirror.h>
#include <amphase/model/model.h>

#include <optional>

namespace amphase
{
/// Planes and angles that differ by less count as the same, in radians or shares of the mesh's
/// size.
inline constexpr double plane_tolerance = 1e-6;

/// That share of the mesh's size, in metres.
double plane_slack(const CoarseMesh &mesh);

/// The plane of a face that is flat to within `slack`, with the normal pointing into its cell.
std::optional<Mirror> plane_of(const Face &face, double slack);

bool is_symmetry(const BoundaryCondition *condition);

/// The largest share by which the incident wave differs from its image in the plane, in the mesh.
double wave_asymmetry(const Mirror &plane, const CoarseMesh &mesh, const Model &model,
                      double frequency);

/// Up to this asymmetry a wave is its own image, which lets a direction be typed to four digits.
inline constexpr double slight_asymmetry = 1e-3;

/// See `Surroundings::copies`. A plane that is among `mirrors` as a real wall does not count.
unsigned int count_copies(const Surface &surface, const CoarseMesh &mesh, const Model &model,
                          const std::vector<Mirror> &mirrors);

/// Where a symmetry plane makes the whole problem another than the one that the model spells out.
std::vector<std::string> symmetry_warnings(const CoarseMesh &mesh, const Model &model,
                                           double frequency);
} // namespace amphase
