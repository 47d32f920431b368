#include "geometry/gmsh_program/script.h"

#include "geometry/gmsh_program/body_faces.h"
#include "geometry/gmsh_program/log.h"
#include "geometry/gmsh_program/meshing.h"
#include "geometry/gmsh_program/model_reader.h"

#include <amphase/base/error.h>

#include <gmsh.h>

#include <algorithm>
#include <filesystem>
#include <iterator>

namespace amphase
{
namespace
{
void check_dimension(const GmshRequest &request)
{
  const unsigned int dimension = request.dimension;
  if (entities_of(2).empty())
    throw InputError(request.format == GmshRequest::Format::script
                         ? "the script defines no surface."
                         : "it has no faces that OpenCASCADE can read.");
  if (!request.is_body && entities_of(3).empty() == (dimension == 3))
    throw InputError(dimension == 3 ? "Dimension is 3, but the script defines no volume."
                                    : "the script defines a volume, but Dimension is not 3.");
}

/// Gmsh meshes a compound as a new surface without geometry, numbered from 100,000 on.
bool has_compound_surfaces()
{
  constexpr int offset = 100000;
  const std::vector<int> surfaces = entities_of(2);
  return std::any_of(surfaces.begin(), surfaces.end(),
                     [&](const int surface)
                     {
                       return std::binary_search(surfaces.begin(), surfaces.end(),
                                                 surface - offset) &&
                              is_discrete(2, surface);
                     });
}

/// Gmsh applies this option only as it saves a mesh.
void apply_scaling_factor(ElementMesh &mesh)
{
  const double factor = number_option("Mesh.ScalingFactor");
  for (Point &node : mesh.nodes)
    node = factor * node;
  for (auto &[key, bulge] : mesh.bulges)
    for (Point &coefficient : bulge.coefficients)
      coefficient = factor * coefficient;
  for (Element &element : mesh.elements)
    element.deviation *= std::abs(factor);
}
} // namespace

Script::Script(const GmshRequest &request)
    : request(request), cad_units(request),
      files([this](const std::string &path) { cad_units.prepare_for(path); })
{
}

void Script::run() const
{
  // `open` would keep a lock, which after an Exit command bars meshing.
  log_failure_of([&] { gmsh::merge(request.path); });
}

std::string Script::first_error() const
{
  std::vector<std::string> errors = gmsh_errors();
  // The log is empty if the script has set General.Verbosity to 0.
  gmsh::logger::getLastError(errors.emplace_back());
  for (std::string error : errors)
  {
    // Nothing here needs what the script saves.
    if (error.empty() || std::any_of(files.unwritable.begin(), files.unwritable.end(),
                                     [&](const std::string &path)
                                     { return error.find("'" + path + "'") != std::string::npos; }))
      continue;
    const std::string own_name = "'" + request.path + "', ";
    if (const std::size_t start = error.find(own_name); start != std::string::npos)
      error.erase(start, own_name.size());
    return "Gmsh reports: " + error + ".";
  }
  return {};
}

GmshReply Script::finish() const
{
  GmshReply reply;
  if (cad_units.is_scaled_twice())
  {
    reply.outcome = GmshReply::Outcome::scaled_twice;
    return reply;
  }
  // An Exit command skips this. The built-in kernel holds the physical groups, so it comes last.
  log_failure_of(gmsh::model::occ::synchronize);
  log_failure_of(gmsh::model::geo::synchronize);
  if (const std::string error = first_error(); !error.empty())
    throw InputError(error);
  check_dimension(request);
  if (request.format == GmshRequest::Format::cad_file)
    log_failure_of(unite_solids);
  if (request.is_body)
    set_sizes_for_body();

  const ModelKinks kinks = find_model_kinks();
  const auto mesh = [&] { mesh_model(int(request.dimension), request.attempt, kinks); };
  log_failure_of(mesh);
  if (reply.error = first_error(); !reply.error.empty())
  {
    reply.outcome = GmshReply::Outcome::bad_mesh;
    return reply;
  }
  reply.mesh = request.is_body ? read_body_faces(mesh) : read_gmsh_model(request.dimension, kinks);
  apply_scaling_factor(reply.mesh);
  reply.warnings = cad_units.warnings();
  if (has_compound_surfaces())
    reply.warnings.emplace_back("Compound Surface lets cells cut across the edges between its "
                                "parts, which the error estimate leaves out. Remove it if those "
                                "edges are sharp.");
  const std::string own_path = std::filesystem::canonical(request.path).string();
  std::remove_copy(files.inputs.begin(), files.inputs.end(), std::back_inserter(reply.inputs),
                   own_path);
  return reply;
}
} // namespace amphase
