#pragma once

#include "geometry/elements/element_mesh.h"

namespace amphase
{
/// A mesh as bytes, to pass between the processes of one run.
std::string pack(const ElementMesh &mesh);
ElementMesh unpack(const std::string &bytes);
} // namespace amphase
