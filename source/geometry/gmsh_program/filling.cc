#include "geometry/gmsh_program/filling.h"

#include "geometry/gmsh/packing.h"
#include "geometry/gmsh_program/entities.h"
#include "geometry/gmsh_program/log.h"

#include <gmsh.h>

#include <fstream>
#include <sstream>

namespace amphase
{
namespace
{
/// Gmsh improves the tetrahedra whose inradius over circumradius, times 3, is below this.
constexpr double fair_quality = .4;

void add_shells(const ElementMesh &shells)
{
  std::map<int, std::vector<std::size_t>> corners;
  for (const Element &triangle : shells.elements)
    for (unsigned int corner = 0; corner < 3; ++corner)
      corners[triangle.entity].push_back(triangle.nodes[corner] + 1);
  std::vector<int> loops;
  for (auto &[entity, nodes] : corners)
  {
    std::vector<std::size_t> own = nodes;
    std::sort(own.begin(), own.end());
    own.erase(std::unique(own.begin(), own.end()), own.end());
    std::vector<double> coordinates;
    for (const std::size_t node : own)
      for (const double coordinate : shells.nodes[node - 1].components)
        coordinates.push_back(coordinate);
    gmsh::model::addDiscreteEntity(2, entity);
    gmsh::model::mesh::addNodes(2, entity, own, coordinates);
    gmsh::model::mesh::addElementsByType(entity, gmsh::model::mesh::getElementType("Triangle", 1),
                                         {}, nodes);
    loops.push_back(gmsh::model::geo::addSurfaceLoop({entity}));
  }
  gmsh::model::geo::addVolume(loops);
  gmsh::model::geo::synchronize();
}

/// Gmsh numbers the nodes anew, so they are known by their places.
ElementMesh collect_tetrahedra(std::vector<Point> nodes)
{
  ElementMesh mesh;
  mesh.nodes = std::move(nodes);
  std::map<std::array<double, 3>, unsigned int> indices;
  for (unsigned int node = 0; node < mesh.nodes.size(); ++node)
    indices[mesh.nodes[node].components] = node;
  std::vector<std::size_t> numbers;
  std::vector<double> coordinates;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodesByElementType(gmsh::model::mesh::getElementType("Tetrahedron", 1),
                                           numbers, coordinates, parameters, -1, false);
  for (std::size_t first = 0; first < numbers.size(); first += 4)
  {
    Element &element = mesh.elements.emplace_back();
    element.topology = Topology::tetrahedron;
    element.number = mesh.elements.size();
    element.nodes.fill(no_node);
    for (unsigned int corner = 0; corner < 4; ++corner)
    {
      const Point place = point_at(coordinates, first + corner);
      const auto [entry, is_new] = indices.emplace(place.components, mesh.nodes.size());
      if (is_new)
        mesh.nodes.push_back(place);
      element.nodes[corner] = entry->second;
    }
  }
  return mesh;
}
} // namespace

GmshReply fill_shells(const GmshRequest &request)
{
  std::ostringstream bytes;
  bytes << std::ifstream(request.path, std::ios::binary).rdbuf();
  const ElementMesh shells = unpack_reply(bytes.str()).mesh;
  gmsh::option::setNumber("Mesh.MeshSizeMax", request.longest_edge);
  gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
  gmsh::option::setNumber("Mesh.OptimizeThreshold", fair_quality);
  gmsh::option::setNumber("Mesh.RandomSeed", request.attempt + 1);
  log_failure_of(
      [&]
      {
        add_shells(shells);
        gmsh::model::mesh::generate(3);
      });
  GmshReply reply;
  if (const std::vector<std::string> errors = gmsh_errors(); !errors.empty())
  {
    reply.outcome = GmshReply::Outcome::bad_mesh;
    reply.error = "Gmsh reports: " + errors[0] + ".";
  }
  else
    reply.mesh = collect_tetrahedra(shells.nodes);
  return reply;
}
} // namespace amphase
