#include "geometry/surface/surface_reader.h"

#include "base/text.h"
#include "geometry/gmsh/gmsh_files.h"
#include "geometry/surface/element_facets.h"
#include "geometry/surface/facet_file.h"

#include <amphase/base/error.h>

#include <filesystem>

namespace amphase
{
namespace
{
constexpr double millimetre = 1e-3;

void scale(FacetedSurface &surface, const double unit)
{
  surface.metres_per_unit = unit;
  surface.deviation *= unit;
  for (Point &vertex : surface.vertices)
  {
    if (!(length(vertex) < 1e30))
      throw InputError("a vertex has a coordinate that is not finite, or beyond 1e30.");
    vertex = unit * vertex;
  }
  for (Bend &bend : surface.bends)
    for (unsigned int corner = 0; corner < 3; ++corner)
    {
      bend.corners[corner] = unit * bend.corners[corner];
      bend.rises[corner] = unit * bend.rises[corner];
    }
}
} // namespace

SurfaceReading read_surface(const Communicator &communicator, const InputFile &file,
                            std::optional<double> unit)
{
  const std::string extension = lower_case(std::filesystem::path(file.path).extension().string());
  const bool is_step = extension == ".step" || extension == ".stp";
  SurfaceReading reading;
  ElementMesh elements;
  if (extension == ".stl" || extension == ".ply" || extension == ".obj")
    reading.surface = read_facets(communicator, file, extension);
  else if (extension.rfind(".msh", 0) == 0)
    elements = read_msh(communicator, file);
  else if (is_step || extension == ".geo" || extension == ".geo_unrolled")
  {
    // Gmsh converts a STEP file to millimetres.
    reading.states_unit = is_step && !unit;
    if (reading.states_unit)
      unit = millimetre;
    GmshRequest request;
    request.format = is_step ? GmshRequest::Format::cad_file : GmshRequest::Format::script;
    request.is_body = true;
    request.length_unit = unit.value_or(0.);
    request.converts_cad_files = !unit;
    GmshReply reply = mesh_script(communicator, file, request);
    elements = std::move(reply.mesh);
    reading.warnings = std::move(reply.warnings);
    reading.inputs = std::move(reply.inputs);
  }
  else
    throw InputError("the name must end in .stl, .ply, .obj, .msh, .step, .stp or .geo.");

  communicator.fail_together(
      [&]
      {
        if (reading.surface.triangles.empty())
          reading.surface = facets_of(elements);
        limit_facets(static_cast<double>(reading.surface.triangles.size()));
        scale(reading.surface, unit.value_or(1.));
      });
  return reading;
}
} // namespace amphase
