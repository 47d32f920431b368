#include "geometry/shapes/shape_meshes.h"

#include "geometry/face.h"
#include "geometry/mesh_builder.h"

#include <cassert>

namespace amphase
{
namespace
{
/// The inner box's half side over the radius. More squeezes the cells at its corners.
constexpr double planar_core = .5;
constexpr double spatial_core = .4;

/// Builds cells on a lattice in the cube [−1, 1]ⁿ and in shells around it.
class CubeLattice
{
public:
  CubeLattice(CoarseMesh &mesh, const SideCounts &counts)
      : dimension(mesh.dimension), is_spatial(dimension == Dimension::spatial),
        counts(counts[0], counts[1], is_spatial ? counts[2] : 1), builder(mesh)
  {
    assert(dimension != Dimension::axisymmetric || counts[0] % 2 == 0);
    mesh.region_names = {"fluid"};
  }

  void fill_box(const Point &half_size, const std::array<int, 6> &side_boundaries)
  {
    const int first = dimension == Dimension::axisymmetric ? int(counts[0]) / 2 : 0;
    for (int k = 0; k < counts[2]; ++k)
      for (int j = 0; j < counts[1]; ++j)
        for (int i = first; i < counts[0]; ++i)
        {
          const Point start(i, j, k);
          std::array<Point, 8> corners;
          for (unsigned int vertex = 0; vertex < 8; ++vertex)
            corners[vertex] = scaled(half_size, on_cube(start + unit_corner(vertex), counts));
          CoarseCell &cell =
              builder.add_cell(multilinear_chart(corners, dimension), [&](const unsigned int vertex)
                               { return key(start + unit_corner(vertex), 0); });
          for (unsigned int face = 0; face < 2 * coordinate_count(dimension); ++face)
            if (start[face / 2] == (face % 2 == 0 ? 0. : counts[face / 2] - 1.))
              cell.boundaries[face] = side_boundaries[face];
          if (dimension == Dimension::axisymmetric && i == first)
            cell.boundaries[0] = axis_boundary;
        }
  }

  void fill_shell(const ShellMap &map, const int levels, const std::array<int, 2> &boundaries)
  {
    const auto shared_map = std::make_shared<const ShellMap>(map);
    for (unsigned int face = 0; face < 2 * coordinate_count(dimension); ++face)
    {
      const FaceFrame whole(face, dimension);
      const double rows = is_spatial ? dot(whole.along_v, counts) : 1.;
      for (int j = 0; j < rows; ++j)
        for (int i = 0; i < std::abs(dot(whole.along_u, counts)); ++i)
        {
          FaceFrame patch = whole;
          patch.origin = scaled(counts, whole.origin) + i * whole.along_u + j * whole.along_v;
          if (dimension != Dimension::axisymmetric || 2. * patch.unit_point(.5, .5)[0] > counts[0])
            fill_column(shared_map, patch, levels, boundaries);
        }
    }
  }

private:
  using Key = std::array<long, 4>;

  static Point scaled(const Point &factors, const Point &point)
  {
    return {factors[0] * point[0], factors[1] * point[1], factors[2] * point[2]};
  }

  static Point on_cube(const Point &index, const Point &counts)
  {
    return {2. * index[0] / counts[0] - 1., 2. * index[1] / counts[1] - 1.,
            2. * index[2] / counts[2] - 1.};
  }

  static Key key(const Point &index, const long level)
  {
    return {{std::lround(index[0]), std::lround(index[1]), std::lround(index[2]), level}};
  }

  /// `patch` gives the lattice indices on one cell's face of the cube.
  void fill_column(const std::shared_ptr<const ShellMap> &map, const FaceFrame &patch,
                   const int levels, const std::array<int, 2> &boundaries)
  {
    for (int level = 0; level < levels; ++level)
    {
      const auto position = [map, patch, counts = counts, first = double(level) / levels,
                             second = (level + 1.) / levels](const Point &unit)
      {
        return map->position(on_cube(patch.unit_point(unit[1], unit[2]), counts), first, second,
                             unit[0]);
      };
      const auto key_of = [&](const unsigned int vertex)
      { return key(patch.unit_point(vertex >> 1U & 1U, vertex >> 2U), level + (vertex & 1U)); };
      CoarseCell &cell = builder.add_cell(make_chart(position), key_of);
      if (level == 0)
        cell.boundaries[0] = boundaries[0];
      if (level == levels - 1)
        cell.boundaries[1] = boundaries[1];
      for (unsigned int end = 0; end < 2; ++end)
        if (dimension == Dimension::axisymmetric && 2. * patch.unit_point(end, 0.)[0] == counts[0])
          cell.boundaries[2 + end] = axis_boundary;
    }
  }

  Dimension dimension;
  bool is_spatial;
  Point counts;
  MeshBuilder<Key> builder;
};
} // namespace

CoarseMesh shell_mesh(const ShellMap &map, const Dimension dimension, const SideCounts &counts,
                      const int outward_count)
{
  CoarseMesh mesh;
  mesh.dimension = dimension;
  mesh.boundary_names = {"body", "outer"};
  CubeLattice(mesh, counts).fill_shell(map, outward_count, {{0, 1}});
  return mesh;
}

CoarseMesh box_mesh(const Shape &box, const Dimension dimension, const SideCounts &counts)
{
  const std::array<const char *, 6> names{{"left", "right", "bottom", "top", "back", "front"}};
  CoarseMesh mesh;
  mesh.dimension = dimension;
  std::array<int, 6> boundaries = CoarseCell().boundaries;
  for (unsigned int face = dimension == Dimension::axisymmetric ? 1 : 0;
       face < 2 * coordinate_count(dimension); ++face)
  {
    boundaries[face] = int(mesh.boundary_names.size());
    mesh.boundary_names.emplace_back(names[face]);
    mesh.boundary_groups.emplace_back("outer");
  }
  CubeLattice(mesh, counts).fill_box(box.half_size, boundaries);
  return mesh;
}

CoarseMesh ball_mesh(const Shape &ball, const Dimension dimension, const SideCounts &counts)
{
  CoarseMesh mesh;
  mesh.dimension = dimension;
  mesh.boundary_names = {"outer"};
  const Shape core{false,
                   (dimension == Dimension::spatial ? spatial_core : planar_core) * ball.half_size};
  CubeLattice lattice(mesh, counts);
  lattice.fill_box(core.half_size, CoarseCell().boundaries);
  lattice.fill_shell(ShellMap(core, ball, dimension), (counts[0] + 3) / 4, {{no_boundary, 0}});
  return mesh;
}
} // namespace amphase
