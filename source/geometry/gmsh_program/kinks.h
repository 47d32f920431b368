#pragma once

#include "geometry/gmsh_program/entities.h"

#include <map>

namespace amphase
{
/// For each parameter of a curve or surface, the rising values at which its tangent jumps: the
/// corners of a Line through several points, the creases of its extrusion, a spline's full knots.
using Kinks = std::array<std::vector<double>, 2>;

/// By dimension and entity, of those that have any.
using ModelKinks = std::map<std::pair<int, int>, Kinks>;

ModelKinks find_model_kinks();
} // namespace amphase
