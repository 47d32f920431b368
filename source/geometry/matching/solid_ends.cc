#include "geometry/matching/solid_ends.h"

#include "geometry/charts.h"
#include "geometry/face.h"
#include "geometry/matching/conditions.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Between the normals of a plate's sides.
constexpr double least_parallel_cosine = 0.999;
/// Between a half-space's surface and some face of the layer, which then lies under it.
constexpr double least_opposite_cosine = 0.7;

/// The solids' faces that a fluid touches, by each of their ridges.
std::map<Ridge, Face> find_wet_faces(const Model &model, const CoarseMesh &mesh)
{
  std::map<std::array<unsigned int, 4>, Face> unpaired;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    for (unsigned int f = 0; f < 2 * coordinate_count(mesh.dimension); ++f)
      if (const CoarseCell &cell = mesh.cells[c];
          cell.boundaries[f] == no_boundary &&
          model.solids.count(mesh.region_names[cell.region]) > 0)
      {
        const Face face(mesh, c, f);
        std::array<unsigned int, 4> corners = face.vertices;
        std::sort(corners.begin(), corners.end());
        if (const auto [entry, is_new] = unpaired.emplace(corners, face); !is_new)
          unpaired.erase(entry);
      }
  std::map<Ridge, Face> wet;
  for (const auto &[corners, face] : unpaired)
    for (unsigned int side = 0; side < face.corner_count(); ++side)
      wet.emplace(face.ridge(side), face);
  return wet;
}

class EndFinder
{
public:
  EndFinder(const Model &model, const CoarseMesh &mesh)
      : model(model), mesh(mesh), surface(mesh), wet_faces(find_wet_faces(model, mesh))
  {
  }

  std::vector<SolidEnd> find() const
  {
    std::vector<SolidEnd> ends;
    std::vector<bool> is_taken(surface.faces.size());
    for (unsigned int f = 0; f < surface.faces.size(); ++f)
      if (!is_taken[f] && is_end(surface.faces[f]))
        ends.push_back(describe(surface.connected(
            f, [this](const Face &face) { return is_end(face); }, is_taken)));
    return ends;
  }

private:
  /// Where the solid's own surface meets the layer.
  struct Rim
  {
    std::vector<Point> normals;
    bool is_held = false;
    double kink = 0.;
  };

  template <typename Kind>
  const Kind *condition_as(const Face &face) const
  {
    return face.boundary < 0
               ? nullptr
               : dynamic_cast<const Kind *>(condition_of(model, mesh, face.boundary).get());
  }

  bool is_end(const Face &face) const
  {
    return condition_as<LayerCondition>(face) != nullptr &&
           model.solids.count(mesh.region_names[face.region]) > 0;
  }

  void add_to_rim(const unsigned int index, const unsigned int side, Rim &rim) const
  {
    const Face &face = surface.faces[index];
    const Face &other = surface.faces[surface.neighbor(index, side)];
    const Ridge ridge = face.ridge(side);
    const auto normal_of = [&](const Face &of)
    { return of.corner_normal(of.corner_at(ridge.first)); };
    if (const auto wet = wet_faces.find(ridge); wet != wet_faces.end())
    {
      const Point normal = rim.normals.emplace_back(normal_of(wet->second));
      const double sine = dot(normal, normalized(normal_of(face) + normal_of(other)));
      rim.kink = std::max(rim.kink, std::asin(std::min(1., std::abs(sine))));
    }
    else if (const auto *wall = condition_as<SolidCondition>(other);
             wall != nullptr && wall->support() != SolidCondition::Support::symmetry)
    {
      rim.normals.push_back(normal_of(other));
      rim.is_held = rim.is_held || wall->support() == SolidCondition::Support::fixed;
    }
  }

  double extent(const std::vector<unsigned int> &faces, const Point &direction) const
  {
    std::vector<double> heights;
    for (const unsigned int index : faces)
      for (unsigned int corner = 0; corner < surface.faces[index].corner_count(); ++corner)
        heights.push_back(dot(mesh.vertices[surface.faces[index].vertices[corner]], direction));
    const auto [lowest, highest] = std::minmax_element(heights.begin(), heights.end());
    return *highest - *lowest;
  }

  /// A cylinder's wall is not flat, though its section is.
  bool is_of_plate(const Rim &rim) const
  {
    const Point &up = rim.normals[0];
    const auto is_parallel = [&](const Point &normal)
    { return std::abs(dot(normal, up)) > least_parallel_cosine; };
    return !rim.is_held && std::all_of(rim.normals.begin(), rim.normals.end(), is_parallel) &&
           std::any_of(rim.normals.begin(), rim.normals.end(),
                       [&](const Point &normal) { return dot(normal, up) < 0.; }) &&
           (mesh.dimension != Dimension::axisymmetric || is_parallel({0., 1.}));
  }

  SolidEnd describe(const std::vector<unsigned int> &faces) const
  {
    SolidEnd end;
    end.boundary = surface.faces[faces[0]].boundary;
    end.place = surface.faces[faces[0]].position(.5, .5);
    Rim rim;
    Point sides(extent(faces, {1., 0., 0.}), extent(faces, {0., 1., 0.}),
                extent(faces, {0., 0., 1.}));
    for (const unsigned int index : faces)
    {
      const Face &face = surface.faces[index];
      end.regions.insert(face.region);
      for (unsigned int side = 0; side < face.corner_count(); ++side)
        add_to_rim(index, side, rim);
      if (mesh.dimension == Dimension::axisymmetric && std::abs(face.normal(.5, .5)[1]) > .5)
        sides[0] = std::max(sides[0], 2. * face.position(.5, .5)[0]);
    }
    end.width = length(sides);
    end.kink = rim.kink;
    const auto lies_under = [&](const unsigned int index)
    { return dot(surface.faces[index].normal(.5, .5), rim.normals[0]) < -least_opposite_cosine; };
    end.is_guide = !rim.normals.empty() && std::none_of(faces.begin(), faces.end(), lies_under);
    if (end.is_guide && end.regions.size() == 1 && is_of_plate(rim))
      end.plate_thickness = extent(faces, rim.normals[0]);
    return end;
  }

  const Model &model;
  const CoarseMesh &mesh;
  Surface surface;
  std::map<Ridge, Face> wet_faces;
};
} // namespace

std::vector<SolidEnd> find_solid_ends(const Model &model, const CoarseMesh &mesh)
{
  return model.solids.empty() ? std::vector<SolidEnd>() : EndFinder(model, mesh).find();
}
} // namespace amphase
