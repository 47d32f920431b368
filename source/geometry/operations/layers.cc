#include "geometry/operations/layers.h"

#include "base/text.h"
#include "geometry/face.h"
#include "geometry/mesh_builder.h"
#include "geometry/operations/mitre.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <set>

namespace amphase
{
namespace
{
/// The sine by which a boundary may be concave. More lets the layer send waves back in.
constexpr double smooth_concavity = .05;
constexpr double faceted_concavity = .3;
/// Faces that every face is tested against. More find smaller dents, in more time.
constexpr std::size_t convexity_samples = 64;
/// Each spreads the averaging one face further.
constexpr unsigned int most_smoothing_sweeps = 100;
/// Of its base. More keeps the cells in better shape, and turns them further from the normals.
constexpr double least_column_width = 1. / 3.;
/// Between a layer's boundary and a wall. Along a flatter wall the layer would be sheared flat.
constexpr double least_wall_angle = 10. * pi / 180.;

/// A face from which a layer grows.
struct BaseFace
{
  unsigned int face = 0;
  double thickness = 0.;
  std::array<Point, 4> normals;
  /// For each side, the boundary that the layer continues there.
  std::array<int, 4> side_boundaries{{no_boundary, no_boundary, no_boundary, no_boundary}};
};

/// By vertex, the layer's outer edge relative to it.
using Offsets = std::map<unsigned int, Point>;

class LayerGrower
{
public:
  LayerGrower(CoarseMesh &mesh, const std::vector<LayerRequest> &layers)
      : mesh(mesh), surface(mesh), builder(mesh)
  {
    for (const LayerRequest &layer : layers)
    {
      thicknesses[layer.boundary] = layer.thickness;
      if (layer.is_duct)
        ducts.insert(layer.boundary);
    }
  }

  void grow(const unsigned int cells_across)
  {
    std::vector<bool> is_done(surface.faces.size());
    for (unsigned int face = 0; face < surface.faces.size(); ++face)
      if (has_layer(face) && !is_done[face])
      {
        std::vector<BaseFace> bases = connected_bases(face, is_done);
        if (std::none_of(bases.begin(), bases.end(),
                         [this](const BaseFace &base)
                         { return has_directions(surface.faces[base.face]); }))
          require_convex(bases);
        const Offsets offsets = find_offsets(bases, find_mitres(bases));
        const double shared_spread = common_spread(bases);
        for (const BaseFace &base : bases)
          add_column(base, offsets,
                     mesh.dimension == Dimension::spatial ? shared_spread : spread(base),
                     cells_across);
      }
  }

private:
  bool has_layer(const unsigned int face) const
  {
    return thicknesses.count(surface.faces[face].boundary) != 0;
  }

  bool has_directions(const Face &face) const
  {
    return std::all_of(face.vertices.begin(), face.vertices.end(),
                       [&](const unsigned int vertex)
                       { return mesh.layer_directions.count(vertex) > 0; });
  }

  [[noreturn]] void refuse(const Face &face, const Point &place, const std::string &cause) const
  {
    throw InputError("No layer can be grown from the boundary '" +
                     mesh.boundary_names.at(face.boundary) + "': near " + format_point(place) +
                     " m " + cause +
                     ". Enclose the model in a convex boundary, such as a ball or a box, that "
                     "meets any wall squarely, or use the type 'outflow' or 'sommerfeld'.");
  }

  std::vector<BaseFace> connected_bases(const unsigned int first, std::vector<bool> &is_done) const
  {
    const auto belongs = [this](const Face &face) { return thicknesses.count(face.boundary) != 0; };
    std::vector<BaseFace> bases;
    for (const unsigned int index : surface.connected(first, belongs, is_done))
    {
      const Face &face = surface.faces[index];
      BaseFace &base = bases.emplace_back(BaseFace{index, thicknesses.at(face.boundary), {}});
      for (unsigned int corner = 0; corner < face.corner_count(); ++corner)
        base.normals[corner] = face.corner_normal(corner);
    }
    return bases;
  }

  /// The neighbours, and a sample of the whole layer's faces, must lie behind each face.
  void require_convex(const std::vector<BaseFace> &bases) const
  {
    // Flat facets of a convex surface need not form a convex polyhedron, so their mean counts.
    const bool is_faceted = mesh.deviation_is_guessed && mesh.dimension == Dimension::spatial;
    const double tolerance = is_faceted ? faceted_concavity : smooth_concavity;
    std::map<unsigned int, Point> normal_sums;
    for (const BaseFace &base : bases)
      for (unsigned int corner = 0; is_faceted && corner < 4; ++corner)
        normal_sums[surface.faces[base.face].vertices[corner]] += base.normals[corner];
    std::vector<Point> samples;
    for (std::size_t i = 0; i < bases.size(); i += 1 + bases.size() / convexity_samples)
      samples.push_back(surface.faces[bases[i].face].position(.5, .5));

    for (const BaseFace &base : bases)
    {
      const Face &face = surface.faces[base.face];
      const auto require_behind = [&](const unsigned int corner, const Point &point)
      {
        const Point &origin = mesh.vertices[face.vertices[corner]];
        const Point normal =
            is_faceted ? normalized(normal_sums.at(face.vertices[corner])) : base.normals[corner];
        if (dot(point - origin, normal) > tolerance * length(point - origin))
          refuse(face, origin, "it is not convex");
      };
      for (unsigned int side = 0; side < face.corner_count(); ++side)
        if (const unsigned int other = surface.neighbor(base.face, side); has_layer(other))
          require_behind(face.corners_of(side)[0], surface.faces[other].position(.5, .5));
      for (const Point &sample : samples)
        require_behind(0, sample);
    }
  }

  /// By vertex. Also sets the side boundaries.
  std::map<unsigned int, Mitre> find_mitres(std::vector<BaseFace> &bases) const
  {
    std::map<unsigned int, Mitre> mitres;
    for (BaseFace &base : bases)
    {
      const Face &face = surface.faces[base.face];
      for (unsigned int corner = 0; corner < face.corner_count(); ++corner)
        mitres[face.vertices[corner]].add_face(base.normals[corner], base.thickness);
      for (unsigned int side = 0; side < face.corner_count(); ++side)
        if (const unsigned int other = surface.neighbor(base.face, side); !has_layer(other))
        {
          const Face &wall = surface.faces[other];
          if (ducts.count(face.boundary) > 0 && wall.boundary != axis_boundary)
            continue;
          base.side_boundaries[side] = wall.boundary;
          for (const unsigned int corner : face.corners_of(side))
            mitres[face.vertices[corner]].add_wall(wall_normal(base, corner, wall));
        }
    }
    return mitres;
  }

  /// The normals of uneven facets can converge. There the offsets are averaged until they do not.
  Offsets find_offsets(const std::vector<BaseFace> &bases,
                       const std::map<unsigned int, Mitre> &mitres) const
  {
    Offsets offsets;
    for (const auto &[vertex, mitre] : mitres)
    {
      const auto given = mesh.layer_directions.find(vertex);
      offsets[vertex] = given == mesh.layer_directions.end()
                            ? mitre.displacement()
                            : mitre.displacement_along(given->second);
    }
    std::multimap<unsigned int, unsigned int> neighbours;
    for (const BaseFace &base : bases)
      for (const unsigned int vertex : surface.faces[base.face].vertices)
        for (const unsigned int other : surface.faces[base.face].vertices)
          neighbours.emplace(vertex, other);

    std::set<unsigned int> rough;
    for (unsigned int sweep = 0; sweep < most_smoothing_sweeps; ++sweep)
    {
      bool is_done = true;
      for (const BaseFace &base : bases)
        if (const Face &face = surface.faces[base.face]; is_squeezed(face, offsets))
        {
          rough.insert(face.vertices.begin(), face.vertices.end());
          is_done = false;
        }
      if (is_done)
        break;
      for (const unsigned int vertex : rough)
      {
        Point sum;
        for (auto [entry, end] = neighbours.equal_range(vertex); entry != end; ++entry)
          sum += offsets[entry->second];
        offsets[vertex] = length(offsets[vertex]) * normalized(mitres.at(vertex).along_walls(sum));
      }
    }
    return offsets;
  }

  /// True if the straight-sided column on a face narrows to less than `least_column_width`.
  bool is_squeezed(const Face &face, const Offsets &offsets) const
  {
    for (unsigned int corner = 0; corner < face.corner_count(); ++corner)
    {
      const unsigned int vertex = face.vertices[corner];
      const auto side = [&](const unsigned int other_corner, const double depth)
      {
        const unsigned int other = face.vertices[other_corner];
        return other == vertex ? Point(0., 0., 1.)
                               : mesh.vertices[other] - mesh.vertices[vertex] +
                                     depth * (offsets.at(other) - offsets.at(vertex));
      };
      const auto volume = [&](const double depth) {
        return dot(cross(side(corner ^ 1U, depth), side(corner ^ 2U, depth)), offsets.at(vertex));
      };
      // A parabola in the depth, which on a narrow face may dip sharply.
      const double middle = volume(.5) / volume(0.);
      const double end = volume(1.) / volume(0.);
      const double curvature = 2. * (1. - 2. * middle + end);
      const double lowest =
          curvature > 0. ? std::clamp(.5 - .5 * (end - 1.) / curvature, 0., 1.) : 1.;
      if (volume(lowest) / volume(0.) < least_column_width)
        return true;
    }
    return false;
  }

  Point wall_normal(const BaseFace &base, const unsigned int corner, const Face &wall) const
  {
    const Face &face = surface.faces[base.face];
    const Point &place = mesh.vertices[face.vertices[corner]];
    const Point normal = wall.boundary == axis_boundary
                             ? Point(-1., 0.)
                             : wall.corner_normal(wall.corner_at(face.vertices[corner]));
    if (length(cross(normal, base.normals[corner])) < std::sin(least_wall_angle))
      refuse(face, place, "it is almost in line with the boundary next to it");
    if (dot(face.position(.5, .5) - place, normal) > 0.)
      refuse(face, place, "the corner that it makes with the next boundary is not convex");
    return normal;
  }

  /// Thickness times curvature: the rate at which the offset changes with the position.
  double spread(const BaseFace &base) const
  {
    const Face &face = surface.faces[base.face];
    const unsigned int last = face.corner_count() - 1;
    const Point chord = mesh.vertices[face.vertices[last]] - mesh.vertices[face.vertices[0]];
    return base.thickness * dot(base.normals[last] - base.normals[0], chord) / dot(chord, chord);
  }

  /// Faces that share edges conform only with one spread, so only a sphere keeps its own.
  double common_spread(const std::vector<BaseFace> &bases) const
  {
    double mean = 0.;
    for (const BaseFace &base : bases)
      mean += spread(base) / double(bases.size());
    const auto is_alike = [&](const BaseFace &base)
    { return std::abs(spread(base) - mean) < mean / 2; };
    return std::all_of(bases.begin(), bases.end(), is_alike) ? mean : 0.;
  }

  void add_column(const BaseFace &base, const Offsets &offsets, const double spread,
                  const unsigned int cells_across)
  {
    const Face &face = surface.faces[base.face];
    // On a sphere the offset is spread · position plus a constant, so only the rest is
    // interpolated.
    std::array<Point, 4> rest;
    for (unsigned int corner = 0; corner < 4; ++corner)
    {
      const unsigned int vertex = face.vertices[corner];
      rest[corner] = offsets.at(vertex) - spread * mesh.vertices[vertex];
      builder.identify({vertex, 0}, vertex);
    }

    for (unsigned int level = 0; level < cells_across; ++level)
    {
      const std::array<double, 2> depth{
          {double(level) / cells_across, (level + 1.) / cells_across}};
      const auto position = [face, rest, spread, depth](const Point &unit)
      {
        const Point start = face.position(unit[1], unit[2]);
        const Point offset = spread * start + between(between(rest[0], rest[1], unit[1]),
                                                      between(rest[2], rest[3], unit[1]), unit[2]);
        return start + ((1. - unit[0]) * depth[0] + unit[0] * depth[1]) * offset;
      };
      CoarseCell &cell =
          builder.add_cell(make_chart(position), [&](const unsigned int vertex)
                           { return std::pair(face.vertices[vertex / 2], level + vertex % 2); });
      cell.region = face.region;
      cell.layer = face.boundary;
      cell.depth = depth;
      std::copy(base.side_boundaries.begin(), base.side_boundaries.end(), &cell.boundaries[2]);
      if (level + 1 == cells_across)
        cell.boundaries[1] = face.boundary;
    }

    for (auto cell = mesh.cells.end() - cells_across; cell != mesh.cells.end(); ++cell)
      for (unsigned int vertex = 0; vertex < 2 * face.corner_count(); ++vertex)
        // A user's face may itself have a flat corner.
        if ((vertex % 2 == 1 || has_directions(face)) &&
            !(jacobian(*cell->chart, unit_corner(vertex), mesh.dimension) > 0.))
          refuse(face, mesh.vertices[face.vertices[vertex / 2]],
                 "a layer this thick would fold over");
  }

  CoarseMesh &mesh;
  Surface surface;
  MeshBuilder<std::pair<unsigned int, unsigned int>> builder;
  std::map<int, double> thicknesses;
  std::set<int> ducts;
};
} // namespace

void add_layers(CoarseMesh &mesh, const std::vector<LayerRequest> &layers,
                const unsigned int cells_across)
{
  for (const LayerRequest &layer : layers)
    if (!(layer.thickness > 0. && std::isfinite(layer.thickness)) || cells_across == 0)
      throw InputError("The layer on the boundary '" + mesh.boundary_names.at(layer.boundary) +
                       "' must have a positive thickness.");
  if (!layers.empty())
    LayerGrower(mesh, layers).grow(cells_across);
}
} // namespace amphase
