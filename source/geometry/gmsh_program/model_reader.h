#pragma once

#include "geometry/elements/element_mesh.h"
#include "geometry/gmsh_program/kinks.h"

namespace amphase
{
/// The mesh of Gmsh's current model, with its edges and faces laid on the CAD geometry. As when
/// Gmsh saves a mesh, cells outside every physical group are left out if there are such groups.
ElementMesh read_gmsh_model(unsigned int dimension, const ModelKinks &kinks);
} // namespace amphase
