#include "mesh_checks.h"

#include "base/polynomials.h"
#include "base/text.h"
#include "geometry/charts.h"
#include "geometry/face.h"

#include <algorithm>

namespace amphase::test
{
namespace
{
using Key = std::array<unsigned int, 4>;

Key key_of(const Face &face)
{
  Key key = face.vertices;
  std::sort(key.begin(), key.end());
  return key;
}

/// How far apart the two charts put one point of their shared face, which is on no line of
/// symmetry.
double gap_between(const Face &first, const Face &second)
{
  const double u = .3;
  const double v = first.corner_count() == 4 ? .15 : 0.;
  Point unit;
  for (unsigned int corner = 0; corner < first.corner_count(); ++corner)
    unit += (corner % 2 == 0 ? 1. - u : u) * (corner < 2 ? 1. - v : v) *
            unit_corner(second.corner_at(first.vertices[corner]));
  return length(first.position(u, v) - second.position(unit[0], unit[1]));
}

double integral(const CoarseMesh &mesh, const std::string &boundary, const Distance &integrand)
{
  const int index = boundary == "axis" ? axis_boundary : boundary_index(mesh, boundary);
  const bool has_layer = std::any_of(mesh.cells.begin(), mesh.cells.end(),
                                     [&](const CoarseCell &cell) { return cell.layer == index; });
  const bool is_spatial = mesh.dimension == Dimension::spatial;
  const Rule &along = gauss_rule(is_spatial ? 4 : 6);
  const Rule &across = gauss_rule(is_spatial ? 4 : 1);
  double sum = 0.;
  for (const CoarseCell &cell : mesh.cells)
    for (unsigned int face = 0; face < 6; ++face)
      if (cell.boundaries[face] == index && (!has_layer || cell.layer == index))
        for (std::size_t j = 0; j < across.points.size(); ++j)
          for (std::size_t i = 0; i < along.points.size(); ++i)
          {
            const FaceFrame frame(face, mesh.dimension);
            const Point unit = frame.unit_point(along.points[i], across.points[j]);
            const Point second =
                is_spatial ? derivative(*cell.chart, unit, frame.along_v) : Point(0., 0., 1.);
            sum += along.weights[i] * across.weights[j] * integrand(cell.chart->position(unit)) *
                   length(cross(derivative(*cell.chart, unit, frame.along_u), second));
          }
  return sum;
}
} // namespace

CoarseMesh mesh_of(const std::string &type, const Texts &values, const Dimension dimension,
                   const Texts &files, const MeshRequest &request)
{
  return create<Geometry>(type, values, {dimension, Communicator(MPI_COMM_WORLD)}, files)
      ->create_mesh(request);
}

testing::AssertionResult is_sound(const CoarseMesh &mesh)
{
  const unsigned int dim = coordinate_count(mesh.dimension);
  double tolerance = 0.;
  for (const Point &vertex : mesh.vertices)
    tolerance = std::max(tolerance, 1e-12 * length(vertex));
  const auto failure = [](const std::string &fault, const Point &place)
  { return testing::AssertionFailure() << fault << " at " << format_point(place); };

  std::map<Key, std::vector<Face>> faces;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
  {
    const CoarseCell &cell = mesh.cells[c];
    for (unsigned int vertex = 0; vertex < 1U << dim; ++vertex)
      if (const Point &place = mesh.vertices.at(cell.vertices[vertex]);
          !(length(cell.chart->position(unit_corner(vertex)) - place) <= tolerance))
        return failure("a chart misses its vertex", place);
    if (!(shape_quality(*cell.chart, mesh.dimension, dim == 3 ? 2 : 4) > 0.))
      return failure("a cell is folded", cell.chart->position({}));
    for (unsigned int f = 0; f < 2 * dim; ++f)
    {
      const Face face(mesh, c, f);
      faces[key_of(face)].push_back(face);
    }
  }
  for (const auto &[key, sides] : faces)
  {
    const Point &place = mesh.vertices[key[0]];
    const bool has_boundary = sides[0].boundary != no_boundary;
    const bool is_layer_foot =
        has_boundary && sides.size() == 2 && mesh.cells.back().layer != no_boundary;
    if (sides.size() > 2 || (has_boundary != (sides.size() == 1) && !is_layer_foot))
      return failure("a face has the wrong neighbours for its boundary", place);
    if (sides.size() == 2 && !(gap_between(sides[0], sides[1]) <= tolerance))
      return failure("two charts disagree", place);
  }
  return testing::AssertionResult(!mesh.cells.empty()) << "the mesh is empty";
}

double volume_of(const CoarseMesh &mesh, const std::string &region)
{
  const bool is_spatial = mesh.dimension == Dimension::spatial;
  const Rule &rule = gauss_rule(is_spatial ? 3 : 6);
  const Rule &third = gauss_rule(is_spatial ? 3 : 1);
  double sum = 0.;
  for (const CoarseCell &cell : mesh.cells)
    if (region.empty() || mesh.region_names.at(cell.region) == region)
      for (std::size_t k = 0; k < third.points.size(); ++k)
        for (std::size_t j = 0; j < rule.points.size(); ++j)
          for (std::size_t i = 0; i < rule.points.size(); ++i)
            sum += rule.weights[i] * rule.weights[j] * third.weights[k] *
                   jacobian(*cell.chart,
                            {rule.points[i], rule.points[j], is_spatial ? third.points[k] : 0.},
                            mesh.dimension);
  return sum;
}

double area_of(const CoarseMesh &mesh, const std::string &boundary)
{
  return integral(mesh, boundary, [](const Point &) { return 1.; });
}

Distance from_sphere(const double radius, const Point &centre)
{
  return [=](const Point &point) { return length(point - centre) - radius; };
}

double mean_distance(const CoarseMesh &mesh, const std::string &boundary, const Distance &distance)
{
  return std::sqrt(
      integral(mesh, boundary, [&](const Point &point) { return std::pow(distance(point), 2); }) /
      area_of(mesh, boundary));
}

int boundary_index(const CoarseMesh &mesh, const std::string &name)
{
  const auto entry = std::find(mesh.boundary_names.begin(), mesh.boundary_names.end(), name);
  if (entry == mesh.boundary_names.end())
    throw std::logic_error("No boundary " + name + " among " + join(mesh.boundary_names));
  return int(entry - mesh.boundary_names.begin());
}
} // namespace amphase::test
