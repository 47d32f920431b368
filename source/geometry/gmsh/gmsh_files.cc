#include "geometry/gmsh/gmsh_files.h"

#include "geometry/elements/tiling.h"
#include "geometry/gmsh/msh_copy.h"
#include "geometry/gmsh/packing.h"
#include "geometry/gmsh/process.h"
#include "geometry/gmsh/script_file.h"
#include "geometry/surface/facet_file.h"

#include <amphase/base/error.h>

#include <utility>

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
                     request.path = file.path;
                     if (request.format == GmshRequest::Format::cad_file)
                       return run_gmsh(request);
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

FacetedSurface read_facets(const Communicator &communicator, const InputFile &file,
                           const std::string &extension)
{
  const auto read = [&]
  {
    const FacetFile copy(file, extension);
    const PrivateFolder folder;
    GmshReply reply =
        run_gmsh({GmshRequest::Format::facets, folder.write("copy" + extension, copy.contents)});
    FacetedSurface &surface = reply.facets;
    std::vector<unsigned int> patches;
    for (const std::string &part : std::exchange(surface.patch_names, {}))
      patches.push_back(surface.patch_named(copy.patch_name(part)));
    for (SurfaceTriangle &triangle : surface.triangles)
      triangle.patch = patches[triangle.patch];
    return reply;
  };
  return from_root(communicator, read).facets;
}

ElementMesh fill_with_tetrahedra(ElementMesh shells, const double longest_edge,
                                 const unsigned int attempt)
{
  GmshReply given;
  given.mesh = std::move(shells);
  const PrivateFolder folder;
  GmshRequest request{GmshRequest::Format::shells, folder.write("shells", pack(given))};
  request.attempt = attempt;
  request.longest_edge = longest_edge;
  GmshReply reply = run_gmsh(request);
  if (reply.outcome != GmshReply::Outcome::done)
    throw BadMesh(reply.error);
  return std::move(reply.mesh);
}
} // namespace amphase
