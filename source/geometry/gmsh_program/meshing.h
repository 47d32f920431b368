#pragma once

#include "geometry/gmsh_program/kinks.h"

namespace amphase
{
/// Meshes Gmsh's current model with nodes at its corners and edges along its creases. The first
/// attempt keeps a mesh that the script has made, unless there are kinks.
void mesh_model(int dimension, unsigned int attempt, const ModelKinks &kinks);
} // namespace amphase
