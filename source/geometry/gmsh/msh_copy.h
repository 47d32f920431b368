#pragma once

#include "geometry/gmsh/exchange.h"

#include <amphase/base/parameters.h>

namespace amphase
{
/// What Gmsh is given of a .msh file. It would run a file without the header as a script, it takes
/// a truncated one for whole, and it misreads tabs and empty lines.
struct MshCopy
{
  /// Throws an InputError that names the line, and leaves it to the caller to name the file.
  explicit MshCopy(const InputFile &file);

  /// The header and the sections that hold the mesh, in plain spacing.
  std::string contents;
  GmshRequest::Format format = GmshRequest::Format::msh_with_element_groups;
  /// Kept out of `contents`, since Gmsh cuts long names short and drops one that is used twice.
  decltype(ElementMesh::group_names) group_names;
};
} // namespace amphase
