#include "geometry/gmsh/gmsh_files.h"

#include "geometry/elements/tiling.h"
#include "geometry/gmsh/msh_copy.h"
#include "geometry/gmsh/packing.h"
#include "geometry/gmsh/process.h"
#include "geometry/gmsh/script_file.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
GmshReply from_root(const Communicator &communicator, const std::function<GmshReply()> &ask)
{
  GmshReply reply;
  std::string bytes;
  communicator.fail_together(
      [&]
      {
        if (!communicator.is_root())
          return;
        reply = ask();
        if (communicator.size() > 1)
          bytes = pack(reply);
      });
  communicator.broadcast(bytes);
  communicator.fail_together(
      [&]
      {
        if (!communicator.is_root())
          reply = unpack_reply(bytes);
      });
  if (reply.outcome == GmshReply::Outcome::bad_mesh)
    throw BadMesh(reply.error);
  if (reply.outcome != GmshReply::Outcome::done)
    throw InputError(reply.error);
  return reply;
}
} // namespace

GmshReply mesh_script(const Communicator &communicator, const InputFile &file, GmshRequest request)
{
  return from_root(communicator,
                   [&]
                   {
                     const ScriptFile script(file);
                     request.path = script.path();
                     GmshReply reply = run_gmsh(request);
                     if (reply.outcome != GmshReply::Outcome::scaled_twice)
                       return reply;
                     request.converts_cad_files = false;
                     return run_gmsh(request);
                   });
}

ElementMesh read_msh(const Communicator &communicator, const InputFile &file)
{
  const auto read = [&]
  {
    const MshCopy copy(file);
    // Gmsh would run an option file that lay beside the mesh.
    const PrivateFolder folder;
    GmshReply reply = run_gmsh({copy.format, folder.write("copy.msh", copy.contents)});
    reply.mesh.group_names = copy.group_names;
    return reply;
  };
  return from_root(communicator, read).mesh;
}
} // namespace amphase
