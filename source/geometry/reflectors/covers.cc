#include "geometry/reflectors/covers.h"

#include "geometry/mesh_builder.h"
#include "geometry/operations/cuts.h"
#include "geometry/shapes/shape_meshes.h"
#include "geometry/surroundings/symmetry.h"

namespace amphase
{
namespace
{
/// Of the mesh's size: how far a cover reaches beyond it.
constexpr double margin = 0.02;
constexpr std::size_t outline_samples = 4000;
/// From one ring to the next, and from the body to the ball at least.
constexpr double outward_growth = 1.5;
constexpr double most_side_cells = 32.;

class FixedGeometry : public Geometry
{
public:
  explicit FixedGeometry(CoarseMesh mesh) : mesh(std::move(mesh)) {}
  CoarseMesh create_mesh(const MeshRequest &) const override { return mesh; }

private:
  CoarseMesh mesh;
};

std::vector<Point> outline_points(const CoarseMesh &mesh)
{
  std::vector<Point> points = mesh.vertices;
  for (const SurfaceSample &sample : sample_faces(Surface(mesh).faces, outline_samples))
    points.push_back(sample.position);
  return points;
}

/// No cells yet.
CoarseMesh with_names_of(const CoarseMesh &mesh)
{
  CoarseMesh named;
  named.dimension = mesh.dimension;
  named.region_names = mesh.region_names;
  named.boundary_names = mesh.boundary_names;
  return named;
}

/// The least rotation that takes one unit vector to another, by Rodrigues's formula.
Point turned(const Point &from, const Point &to, const Point &point)
{
  const Point axis = cross(from, to);
  return point + cross(axis, point) + cross(axis, cross(axis, point)) / (1. + dot(from, to));
}

class Shell : public Geometry
{
public:
  Shell(const CoarseMesh &mesh, const int open, const Reflector &body)
      : named(with_names_of(mesh)), open(open), body(body), slack(plane_slack(mesh))
  {
    for (const SurfaceSample &sample : sample_faces(body.faces, outline_samples))
      inner_radius = std::max(inner_radius, length(sample.position - body.centre));
    outer_radius = outward_growth * inner_radius;
    for (const Point &point : outline_points(mesh))
      outer_radius = std::max(outer_radius, (1. + margin) * length(point - body.centre));
    // An echo's wall passes for a driven one, but is misplaced both ways.
    named.deviation_is_guessed = mesh.deviation_is_guessed;
    named.boundary_deviations.resize(mesh.boundary_deviations.size());
    for (const int boundary : body.boundaries)
      if (!mesh.boundary_deviations.empty())
        named.boundary_deviations[boundary] = 2. * mesh.boundary_deviations[boundary];
  }

  CoarseMesh create_mesh(const MeshRequest &request) const override
  {
    CoarseMesh mesh = named;
    MeshBuilder<std::pair<unsigned int, unsigned int>> builder(mesh);
    const auto levels = static_cast<unsigned int>(std::ceil(
        request.along_rays * std::log(outer_radius / inner_radius) / std::log(outward_growth)));
    for (const Face &face : body.faces)
      for (unsigned int level = 0; level < levels; ++level)
        add_cell(face, level, levels, builder);

    Cuts cuts;
    const double parts = std::round(request.across_rays);
    for (unsigned int d = 1; d < coordinate_count(mesh.dimension); ++d)
      for (unsigned int i = 1; i < parts; ++i)
        cuts[d].push_back(i / parts);
    cut_cells(mesh, std::vector(mesh.cells.size(), cuts), HUGE_VAL);
    return mesh;
  }

  bool follows_rays() const override { return true; }

private:
  /// The face's own normal points into the body, so its first coordinate is reversed.
  void add_cell(const Face &face, const unsigned int level, const unsigned int levels,
                MeshBuilder<std::pair<unsigned int, unsigned int>> &builder) const
  {
    const auto position =
        [face, centre = body.centre, radius = outer_radius, level, levels](const Point &unit)
    {
      const Point ray = face.position(1. - unit[1], unit[2]) - centre;
      const auto factor = [&](const double ring)
      { return std::pow(radius / length(ray), ring / levels); };
      return centre + ((1. - unit[0]) * factor(level) + unit[0] * factor(level + 1.)) * ray;
    };
    CoarseCell &cell = builder.add_cell(
        make_chart(position), [&](const unsigned int vertex)
        { return std::pair(face.vertices[(vertex >> 1U) ^ 1U], level + vertex % 2); });
    if (level == 0)
      cell.boundaries[0] = face.boundary;
    if (level + 1 == levels)
      cell.boundaries[1] = open;
    for (unsigned int end = 0; end < 2; ++end)
      if (named.dimension == Dimension::axisymmetric && face.position(1. - end, 0.)[0] < slack)
        cell.boundaries[2 + end] = axis_boundary;
  }

  CoarseMesh named;
  int open;
  Reflector body;
  double slack;
  double inner_radius = 0.;
  double outer_radius = 0.;
};
} // namespace

std::shared_ptr<const Geometry> fixed_geometry(CoarseMesh mesh)
{
  return std::make_shared<FixedGeometry>(std::move(mesh));
}

std::shared_ptr<const Geometry> covering_box(const CoarseMesh &mesh, const int open,
                                             const Reflector *wall)
{
  const unsigned int dim = coordinate_count(mesh.dimension);
  const Point normal = wall != nullptr ? wall->plane.value().normal : Point(0., 1.);
  unsigned int axis = 0;
  for (unsigned int d = 1; d < dim; ++d)
    axis = std::abs(normal[d]) > std::abs(normal[axis]) ? d : axis;
  Point upright;
  upright[axis] = normal[axis] > 0. ? 1. : -1.;

  Box tight;
  for (const Point &point : outline_points(mesh))
    tight.include(turned(normal, upright, point));
  Box box = tight.widened(margin * length(tight.sides()));
  const unsigned int wall_face = 2 * axis + (upright[axis] > 0. ? 0 : 1);
  if (wall != nullptr)
    (wall_face % 2 == 0 ? box.lower : box.upper)[axis] =
        turned(normal, upright, wall->plane.value().origin)[axis];
  if (mesh.dimension == Dimension::axisymmetric)
    box.lower[0] = -box.upper[0];
  if (dim == 2)
    box.lower[2] = box.upper[2] = 0.;

  const Point sides = box.sides();
  const double shortest = std::min({sides[0], sides[1], sides[dim - 1]});
  SideCounts counts{{1, 1, 1}};
  for (unsigned int d = 0; d < dim; ++d)
    counts[d] = 2 * static_cast<int>(std::min(std::round(sides[d] / shortest), most_side_cells));
  const CoarseMesh centred = box_mesh({false, 0.5 * sides}, mesh.dimension, counts);

  const auto place = [middle = box.middle(), upright, normal](const Point &point)
  { return turned(upright, normal, middle + point); };
  CoarseMesh cover = with_names_of(mesh);
  for (const Point &vertex : centred.vertices)
    cover.vertices.push_back(place(vertex));
  for (CoarseCell cell : centred.cells)
  {
    cell.chart = make_chart([place, chart = cell.chart](const Point &unit)
                            { return place(chart->position(unit)); });
    for (unsigned int face = 0; face < 2 * dim; ++face)
      if (cell.boundaries[face] >= 0)
        cell.boundaries[face] =
            wall != nullptr && face == wall_face ? *wall->boundaries.begin() : open;
    cover.cells.push_back(std::move(cell));
  }
  return fixed_geometry(std::move(cover));
}

std::shared_ptr<const Geometry> covering_shell(const CoarseMesh &mesh, const int open,
                                               const Reflector &body)
{
  return std::make_shared<Shell>(mesh, open, body);
}
} // namespace amphase
