#include "gmsh_models.h"

#include "base/text.h"
#include "geometry/gmsh/process.h"
#include "support/scratch_folder.h"

namespace amphase::test
{
std::string saved_file(const std::string &script, const std::string &name)
{
  const ScratchFolder folder;
  GmshRequest request;
  // With nothing left to mesh, the reply is a refusal that comes at once.
  request.path = folder.write("model.geo", script + "\nSave \"" + name + "\"; Delete All;\n");
  const GmshReply reply = run_gmsh(request);
  EXPECT_TRUE(mentions(reply.error, "defines no surface"));
  return folder.read(name);
}

std::string saved_mesh(const std::string &script, const unsigned int dimension,
                       const MshFormat &format)
{
  return saved_file(script + "\nMesh " + std::to_string(dimension) + "; SetOrder " +
                        std::to_string(format.order) + ";" + format.commands +
                        "Mesh.MshFileVersion = " + format_number(format.version) +
                        "; Mesh.Binary = " + (format.is_binary ? "1;" : "0;"),
                    "model.msh");
}
} // namespace amphase::test
