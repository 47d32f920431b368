#include "base/text.h"
#include "geometry/elements/conversion.h"
#include "geometry/elements/tiling.h"
#include "geometry/gmsh/geo_mesher.h"
#include "geometry/gmsh/msh_reader.h"
#include "geometry/length_unit.h"

#include <amphase/base/registry.h>
#include <amphase/geometry/geometry.h>

#include <filesystem>

namespace amphase
{
namespace
{
/// A script's mesh may be too coarse to take the curvature; a finer one usually can.
CoarseMesh convert_script(const InputFile &file, const Geometry::Context &context,
                          const double unit)
{
  for (unsigned int attempt = 0;; ++attempt)
    try
    {
      return convert_mesh(
          mesh_geo(context.communicator, file, coordinate_count(context.dimension), attempt),
          context.dimension, unit);
    }
    catch (const BadMesh &)
    {
      if (attempt + 1 == meshing_attempts)
        throw;
    }
}

class MeshFile : public Geometry
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Mesh file", "",
               "A Gmsh script (.geo) or mesh (.msh, version 2.2 or 4.1). Its physical groups name "
               "the boundaries and regions.");
    declare_length_unit(schema);
  }

  MeshFile(const ParameterSection &parameters, const Context &context)
  {
    const double unit = metres_per_unit(parameters);
    const InputFile file = parameters.file("Mesh file");
    const std::string extension = lower_case(std::filesystem::path(file.path).extension().string());
    const bool is_script = extension == ".geo" || extension == ".geo_unrolled";
    if (!is_script && extension.rfind(".msh", 0) != 0)
      parameters.fail("Mesh file", "the name must end in .geo or .msh. To use a STEP or other CAD "
                                   "file, Merge it in a .geo script that names its boundaries.");

    ElementMesh elements = is_script ? ElementMesh() : read_msh(file);
    try
    {
      mesh = is_script ? convert_script(file, context, unit)
                       : convert_mesh(std::move(elements), context.dimension, unit);
    }
    catch (const InputError &error)
    {
      const std::string cause = error.what();
      throw InputError(cause.rfind(file.path + " ", 0) == 0 ? cause : file.path + ": " + cause);
    }
  }

  CoarseMesh create_mesh(const MeshRequest &) const override { return mesh; }

private:
  CoarseMesh mesh;
};

AMPHASE_REGISTER(Geometry, MeshFile, "mesh file", "A Gmsh script or mesh.");
} // namespace
} // namespace amphase
