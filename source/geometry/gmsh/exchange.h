#pragma once

#include "base/limits.h"
#include "geometry/elements/element_mesh.h"
#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// Each is finer than the last. More would save a few more scripts, and delay the others' errors.
inline constexpr unsigned int meshing_attempts = 4;

/// The open file on which the program amphase-gmsh writes its reply.
inline constexpr int reply_descriptor = 3;

/// What the library asks of the program amphase-gmsh.
struct GmshRequest
{
  enum class Format
  {
    script,
    /// Versions 1 and 2, in which each element states its own physical group.
    msh_with_element_groups,
    msh_with_entity_groups,
    /// A STEP file, which is taken like a script that merges it.
    cad_file,
    /// STL, PLY or OBJ, which Assimp reads. A damaged file may crash it too.
    facets,
    /// Closed shells, to be filled with tetrahedra.
    shells
  };

  /// True if the file is only read, and nothing is meshed.
  bool is_mesh_file() const
  {
    return format != Format::script && format != Format::cad_file && format != Format::shells;
  }

  Format format = Format::script;
  std::string path;
  unsigned int processor_seconds = limits::meshing_seconds;

  // The rest is for scripts.
  unsigned int dimension = 2;
  /// Attempt 0 keeps the script's sizes; later ones are ever finer where the geometry is curved.
  unsigned int attempt = 0;
  /// In metres; 0 if the user has set none.
  double length_unit = 0.;
  /// Whether CAD files that state a unit other than millimetres are brought to metres.
  bool converts_cad_files = false;
  /// Variables that the script finds defined.
  std::map<std::string, double> numbers = {};
  /// Whether the model is a body, of which only the faces are wanted.
  bool is_body = false;

  /// For shells.
  double longest_edge = 0.;
};

struct GmshReply
{
  enum class Outcome
  {
    done,
    bad_input,
    /// The script ran, but could not be meshed.
    bad_mesh,
    /// The script scales its model, so its CAD files should not have been converted.
    scaled_twice
  };

  Outcome outcome = Outcome::done;
  std::string error;
  ElementMesh mesh;
  /// Instead of the mesh, for a file of facets: only the vertices, triangles and patch names.
  FacetedSurface facets;
  std::vector<std::string> warnings;
  /// The canonical paths of the files that a script read and did not write, apart from itself.
  std::vector<std::string> inputs;
};
} // namespace amphase
