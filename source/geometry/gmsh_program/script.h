#pragma once

#include "geometry/gmsh_program/cad_units.h"
#include "geometry/gmsh_program/file_watch.h"

namespace amphase
{
/// A .geo script on its way through Gmsh.
class Script
{
public:
  explicit Script(const GmshRequest &request);

  /// Does not return if the script has an Exit command.
  void run() const;
  /// Meshes what the script has made, however it ended. Throws InputError.
  GmshReply finish() const;

private:
  /// For the user; empty if there is none.
  std::string first_error() const;

  const GmshRequest &request;
  CadUnits cad_units;
  FileWatch files;
};
} // namespace amphase
