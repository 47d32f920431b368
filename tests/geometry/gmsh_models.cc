#include "gmsh_models.h"

#include "geometry/gmsh/child_process.h"
#include "support/scratch_folder.h"

#include <gmsh.h>

namespace amphase::test
{
std::string saved_mesh(const std::string &script, const unsigned int dimension,
                       const MshFormat &format)
{
  const ScratchFolder folder;
  const auto save = [&]
  {
    gmsh::initialize(0, nullptr, false);
    gmsh::open(folder.write("model.geo", script + "\n"));
    gmsh::model::mesh::generate(int(dimension));
    gmsh::model::mesh::setOrder(format.order);
    gmsh::option::setNumber("Mesh.MshFileVersion", format.version);
    gmsh::option::setNumber("Mesh.Binary", format.is_binary ? 1. : 0.);
    gmsh::write(folder.path("model.msh"));
    return folder.read("model.msh");
  };
  return run_in_child_process("Gmsh", 60, save);
}
} // namespace amphase::test
