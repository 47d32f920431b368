#pragma once

#include "support/memory_section.h"
#include "support/messages.h"

#include <amphase/geometry/geometry.h>

#include <functional>

namespace amphase::test
{
CoarseMesh mesh_of(const std::string &type, const Texts &values, Dimension dimension,
                   const Texts &files = {}, const MeshRequest &request = {});

/// Checks all that `CoarseMesh` promises: charts pass through the vertices, have positive Jacobians
/// and agree on shared faces, and exactly the outer faces have boundaries.
testing::AssertionResult is_sound(const CoarseMesh &mesh);

/// The area or volume of a region, or of all. Nothing is revolved about the axis.
double volume_of(const CoarseMesh &mesh, const std::string &region = "");

/// The length or area of a boundary, or of "axis".
double area_of(const CoarseMesh &mesh, const std::string &boundary);

using Distance = std::function<double(const Point &)>;

Distance from_sphere(double radius, const Point &centre = {});

/// The root mean square over a boundary. Of a layer's boundary, only the outer edge counts.
double mean_distance(const CoarseMesh &mesh, const std::string &boundary, const Distance &distance);

int boundary_index(const CoarseMesh &mesh, const std::string &name);
} // namespace amphase::test
