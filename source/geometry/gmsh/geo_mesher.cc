#include "geometry/gmsh/geo_mesher.h"

#include "base/limits.h"
#include "base/text.h"
#include "geometry/elements/tiling.h"
#include "geometry/gmsh/child_process.h"
#include "geometry/gmsh/model_reader.h"
#include "geometry/gmsh/packing.h"
#include "geometry/gmsh/script_file.h"

#include <amphase/base/error.h>

#include <gmsh.h>

namespace amphase
{
namespace
{
/// The first byte of what the child process sends.
constexpr char mesh_follows = 'm';
constexpr char fault_follows = 'f';

/// Runs `step` and returns Gmsh's first error, if any. Gmsh goes on after most errors, takes a
/// missing file for a warning, and throws different types in different versions.
template <typename Step>
std::string error_of(const std::string &script_path, const Step &step)
{
  std::string error;
  try
  {
    step();
  }
  catch (...)
  {
    error = "Gmsh failed without giving a reason.";
  }
  std::vector<std::string> log;
  gmsh::logger::get(log);
  for (std::string line : log)
    if (line.rfind("Error", 0) == 0 || line.find("Unable to open file") != std::string::npos)
    {
      line.erase(0, line.find(':') + 1);
      const std::string own_name = "'" + script_path + "', ";
      if (const std::size_t start = line.find(own_name); start != std::string::npos)
        line.erase(start, own_name.size());
      return "Gmsh reports: " + single_spaced(line) + ".";
    }
  return error;
}

void check_dimension(const unsigned int dimension)
{
  gmsh::vectorpair surfaces;
  gmsh::model::getEntities(surfaces, 2);
  if (surfaces.empty())
    throw InputError("the script defines no surface.");
  gmsh::vectorpair volumes;
  gmsh::model::getEntities(volumes, 3);
  if (volumes.empty() == (dimension == 3))
    throw InputError(volumes.empty() ? "Dimension is 3, but the script defines no volume."
                                     : "the script defines a volume, but Dimension is not 3.");
}

void generate_unless_meshed(const int dimension, const unsigned int attempt)
{
  std::vector<int> types;
  gmsh::model::mesh::getElementTypes(types, dimension);
  if (!types.empty())
    return;
  gmsh::option::setNumber("Mesh.ElementOrder", 1);
  gmsh::option::setNumber("Mesh.HighOrderOptimize", 0);
  if (attempt > 0)
  {
    constexpr std::array<double, meshing_attempts> elements_per_turn{{0., 7., 12., 20.}};
    double own = 0.;
    gmsh::option::getNumber("Mesh.MeshSizeFromCurvature", own);
    gmsh::option::setNumber("Mesh.MeshSizeFromCurvature",
                            std::max(own + attempt, elements_per_turn.at(attempt)));
    gmsh::option::setNumber("Mesh.MeshSizeMin", 0.);
  }
  gmsh::model::mesh::generate(dimension);
}

std::string run_gmsh(const std::string &path, const unsigned int dimension,
                     const unsigned int attempt)
{
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.AbortOnError", 1);
  gmsh::option::setNumber("General.NumThreads", 1);
  gmsh::logger::start();
  if (const std::string error = error_of(path, [&] { gmsh::open(path); }); !error.empty())
    throw InputError(error);
  check_dimension(dimension);
  const std::string error =
      error_of(path, [&] { generate_unless_meshed(int(dimension), attempt); });
  return error.empty() ? mesh_follows + pack(read_gmsh_model(dimension)) : fault_follows + error;
}
} // namespace

ElementMesh mesh_geo(const Communicator &communicator, const InputFile &file,
                     const unsigned int dimension, const unsigned int attempt)
{
  std::string bytes;
  communicator.fail_together(
      [&]
      {
        if (!communicator.is_root())
          return;
        // Gmsh keeps global state, and a script can make it exit or crash.
        const ScriptFile script(file);
        bytes = run_in_child_process("Gmsh", limits::meshing_seconds,
                                     [&] { return run_gmsh(script.path(), dimension, attempt); });
      });
  communicator.broadcast(bytes);
  const bool is_mesh = bytes.front() == mesh_follows;
  bytes.erase(0, 1);
  if (!is_mesh)
    throw BadMesh(bytes);
  return unpack(bytes);
}
} // namespace amphase
