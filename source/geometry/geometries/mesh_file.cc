#include "base/text.h"
#include "geometry/elements/conversion.h"
#include "geometry/elements/tiling.h"
#include "geometry/geometries/length_unit.h"
#include "geometry/geometries/naming_file.h"
#include "geometry/gmsh/gmsh_files.h"

#include <amphase/base/registry.h>
#include <amphase/geometry/geometry.h>

#include <algorithm>
#include <filesystem>

namespace amphase
{
namespace
{
/// True if a statement of the script starts with `name =`.
bool assigns(const std::string &script, const std::string &name)
{
  std::string bare;
  for (const std::string &line : split(script, '\n'))
    bare += line.substr(0, line.find("//")) + ' ';
  const std::vector<std::string> statements = split(bare, ';');
  return std::any_of(
      statements.begin(), statements.end(),
      [&](const std::string &statement)
      { return trim(std::string_view(statement).substr(0, statement.find('='))) == name; });
}

class MeshFile : public Geometry
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add(
        "Mesh file", "",
        "A Gmsh script (.geo) or mesh (.msh, of any order and version). Its physical groups name "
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

    naming_file(file.path,
                [&]
                {
                  if (is_script)
                    run_script(file, context, unit, parameters.is_set("Length unit"));
                  else
                    mesh =
                        convert_mesh(read_msh(context.communicator, file), context.dimension, unit);
                });
    for (const std::string &doubt : doubts)
      parameters.note("Mesh file", doubt);
  }

  CoarseMesh create_mesh(const MeshRequest &) const override { return mesh; }
  std::vector<std::string> warnings() const override { return doubts; }
  std::vector<std::string> further_inputs() const override { return inputs; }

private:
  /// A script's mesh may be too coarse to take the curvature; a finer one usually can.
  void run_script(const InputFile &file, const Context &context, const double unit,
                  const bool is_unit_set)
  {
    GmshRequest request;
    request.numbers = context.numbers;
    for (const auto &[name, value] : context.numbers)
      if (assigns(file.contents, name))
        throw InputError("the script sets " + in_quotes(name) +
                         " itself, so the subsection Numbers would not count. Remove that line, or "
                         "put it in DefineConstant[ ].");
    request.dimension = coordinate_count(context.dimension);
    request.length_unit = is_unit_set ? unit : 0.;
    request.converts_cad_files = !is_unit_set;
    for (;; ++request.attempt)
      try
      {
        GmshReply reply = mesh_script(context.communicator, file, request);
        mesh = convert_mesh(std::move(reply.mesh), context.dimension, unit);
        doubts = std::move(reply.warnings);
        inputs = std::move(reply.inputs);
        return;
      }
      catch (const BadMesh &)
      {
        if (request.attempt + 1 == meshing_attempts)
          throw;
      }
  }

  CoarseMesh mesh;
  std::vector<std::string> doubts;
  std::vector<std::string> inputs;
};

AMPHASE_REGISTER(Geometry, MeshFile, "mesh file", "A Gmsh script or mesh.");
} // namespace
} // namespace amphase
