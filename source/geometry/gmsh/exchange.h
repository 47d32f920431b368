#pragma once

#include "base/limits.h"
#include "geometry/elements/element_mesh.h"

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
    msh_with_entity_groups
  };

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
  std::vector<std::string> warnings;
  /// The canonical paths of the files that a script read and did not write, apart from itself.
  std::vector<std::string> inputs;
};
} // namespace amphase
