#include "geometry/reflectors/reflectors.h"

#include "base/polynomials.h"
#include "base/text.h"
#include "geometry/charts.h"
#include "geometry/surroundings/symmetry.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Between a body's normal and the line from its centre. Less would shear the cells round it flat.
constexpr double least_cosine = 0.1;
constexpr std::size_t samples_of_shape = 2000;
/// Of a box's diagonal: the most that a face may bulge between its samples.
constexpr double bulge = 0.01;

/// True for a condition whose datum can be set to what an arriving wave leaves unmet.
bool can_answer(const BoundaryCondition &condition)
{
  const auto *robin = dynamic_cast<const RobinCondition *>(&condition);
  return robin != nullptr ? !robin->is_open() && !robin->follows_rays() && !robin->is_duct_end()
                          : dynamic_cast<const PressureCondition *>(&condition) != nullptr;
}

class ReflectorFinder
{
public:
  ReflectorFinder(const CoarseMesh &mesh, const Model &model)
      : mesh(mesh), surface(mesh), slack(plane_slack(mesh))
  {
    for (const std::string &name : mesh.boundary_names)
      conditions.push_back(model.boundaries.at(name).get());
  }

  Reflectors find() const
  {
    Reflectors found;
    find_walls(found);
    find_bodies(found);
    std::size_t covered = 0;
    for (const auto *group : {&found.walls, &found.bodies})
      for (const Reflector &reflector : *group)
        covered += reflector.faces.size();
    found.is_complete = covered == static_cast<std::size_t>(std::count_if(
                                       surface.faces.begin(), surface.faces.end(),
                                       [this](const Face &face) { return is_closed(face); }));
    return found;
  }

private:
  bool is_closed(const Face &face) const
  {
    return face.boundary >= 0 && !is_open(*conditions[face.boundary]);
  }

  bool meets_open_boundary(const unsigned int face) const
  {
    for (unsigned int side = 0; side < surface.faces[face].corner_count(); ++side)
      if (const Face &other = surface.faces[surface.neighbor(face, side)];
          other.boundary >= 0 && !is_closed(other))
        return true;
    return false;
  }

  bool lies_in(const Mirror &plane, const Face &face) const
  {
    const std::optional<Mirror> own = plane_of(face, slack);
    return own && dot(own->normal, plane.normal) > 1. - plane_tolerance &&
           std::abs(plane.height_of(own->origin)) <= slack;
  }

  /// The plane of a boundary that is flat, and has the whole mesh on one side.
  std::optional<Mirror> bounding_plane(const std::vector<unsigned int> &faces) const
  {
    const std::optional<Mirror> plane = plane_of(surface.faces[faces[0]], slack);
    const bool is_bounding =
        plane &&
        std::all_of(faces.begin(), faces.end(),
                    [&](const unsigned int face)
                    { return lies_in(*plane, surface.faces[face]); }) &&
        std::all_of(mesh.vertices.begin(), mesh.vertices.end(),
                    [&](const Point &vertex) { return plane->height_of(vertex) >= -slack; });
    return is_bounding ? plane : std::nullopt;
  }

  /// Empty if one of its conditions cannot answer a wave.
  std::optional<Reflector> reflector_of(const std::vector<unsigned int> &faces) const
  {
    Reflector reflector;
    for (const unsigned int face : faces)
      reflector.boundaries.insert(reflector.faces.emplace_back(surface.faces[face]).boundary);
    std::vector<std::string> names;
    for (const int boundary : reflector.boundaries)
    {
      if (!can_answer(*conditions[boundary]))
        return {};
      names.push_back(mesh.boundary_names[boundary]);
    }
    reflector.name = join(names, " and ");
    reflector.centre = box_round(reflector.faces).middle();
    if (mesh.dimension == Dimension::axisymmetric)
      reflector.centre[0] = 0.;
    return reflector;
  }

  void find_walls(Reflectors &found) const
  {
    std::map<int, std::vector<unsigned int>> by_boundary;
    for (unsigned int face = 0; face < surface.faces.size(); ++face)
      if (is_closed(surface.faces[face]))
        by_boundary[surface.faces[face].boundary].push_back(face);
    std::vector<std::vector<unsigned int>> by_plane;
    for (const auto &entry : by_boundary)
      if (const std::optional<Mirror> plane = bounding_plane(entry.second))
      {
        const std::vector<unsigned int> &faces = entry.second;
        const std::size_t index = std::find_if(found.planes.begin(), found.planes.end(),
                                               [&](const Mirror &other) {
                                                 return lies_in(other, surface.faces[faces[0]]);
                                               }) -
                                  found.planes.begin();
        if (index == by_plane.size())
        {
          found.planes.push_back(*plane);
          by_plane.emplace_back();
        }
        by_plane[index].insert(by_plane[index].end(), faces.begin(), faces.end());
      }
    for (std::size_t p = 0; p < by_plane.size(); ++p)
    {
      const bool is_cylinder = mesh.dimension == Dimension::axisymmetric &&
                               std::abs(found.planes[p].normal[0]) > plane_tolerance;
      if (std::optional<Reflector> wall = reflector_of(by_plane[p]);
          wall && !is_cylinder &&
          std::any_of(by_plane[p].begin(), by_plane[p].end(),
                      [this](const unsigned int face) { return meets_open_boundary(face); }))
      {
        wall->plane = found.planes[p];
        found.walls.push_back(std::move(*wall));
      }
    }
  }

  static bool is_seen_from_centre(const Reflector &body)
  {
    const std::vector<SurfaceSample> samples = sample_faces(body.faces, samples_of_shape);
    return std::all_of(
        samples.begin(), samples.end(),
        [&](const SurfaceSample &sample)
        { return dot(sample.normal, normalized(body.centre - sample.position)) > least_cosine; });
  }

  void find_bodies(Reflectors &found) const
  {
    std::vector<bool> is_taken(surface.faces.size());
    for (unsigned int first = 0; first < surface.faces.size(); ++first)
      if (!is_taken[first] && is_closed(surface.faces[first]))
      {
        const std::vector<unsigned int> faces = surface.connected(
            first, [this](const Face &face) { return is_closed(face); }, is_taken);
        if (std::any_of(faces.begin(), faces.end(),
                        [this](const unsigned int face) { return meets_open_boundary(face); }))
          continue;
        if (std::optional<Reflector> body = reflector_of(faces); body && is_seen_from_centre(*body))
          found.bodies.push_back(std::move(*body));
      }
    std::map<std::string, unsigned int> counts;
    std::map<std::string, unsigned int> numbers;
    for (const Reflector &body : found.bodies)
      ++counts[body.name];
    for (Reflector &body : found.bodies)
      if (counts[body.name] > 1)
        body.name += " " + std::to_string(++numbers[body.name]);
  }

  const CoarseMesh &mesh;
  Surface surface;
  double slack;
  std::vector<const BoundaryCondition *> conditions;
};
} // namespace

std::vector<SurfaceSample> sample_faces(const std::vector<Face> &faces, const std::size_t count)
{
  const Rule &rule = gauss_rule(2);
  std::vector<SurfaceSample> samples;
  for (const Face &face : faces)
  {
    const bool is_spatial = face.dimension == Dimension::spatial;
    const double each = static_cast<double>(count) / static_cast<double>(faces.size());
    const auto along = 2 * static_cast<unsigned int>(std::ceil(
                               0.5 * (is_spatial ? std::sqrt(each) : std::max(4., each))));
    const unsigned int across = is_spatial ? along : 1;
    const auto place = [&](const unsigned int i)
    { return (i - i % 2 + 2. * rule.points[i % 2]) / along; };
    for (unsigned int j = 0; j < across; ++j)
      for (unsigned int i = 0; i < along; ++i)
      {
        const Point position = face.position(place(i), place(j));
        const Point area = face.area_vector(place(i), place(j)) / (1. * along * across);
        const double ring = face.dimension == Dimension::axisymmetric ? 2. * pi * position[0] : 1.;
        samples.push_back({position, normalized(area), ring * length(area)});
      }
  }
  return samples;
}

Box box_round(const std::vector<Face> &faces)
{
  Box box;
  for (const SurfaceSample &sample : sample_faces(faces, samples_of_shape))
    box.include(sample.position);
  for (const Face &face : faces)
    for (unsigned int corner = 0; corner < face.corner_count(); ++corner)
      box.include(face.position(corner & 1U, corner >> 1U));
  return box.widened(bulge * length(box.sides()));
}

double Reflector::distance_to(const Box &box) const
{
  if (plane)
  {
    Point nearest;
    for (unsigned int d = 0; d < 3; ++d)
      nearest[d] = plane->normal[d] > 0. ? box.lower[d] : box.upper[d];
    return plane->height_of(nearest);
  }
  const std::vector<SurfaceSample> samples = sample_faces(faces, samples_of_shape);
  double least = HUGE_VAL;
  for (const SurfaceSample &sample : samples)
    least = std::min(least, length(box.gap_to({sample.position, sample.position})));
  const auto count = static_cast<double>(samples.size());
  return least - pi * length(box_round(faces).sides()) /
                     (faces[0].dimension == Dimension::spatial ? std::sqrt(count) : count);
}

Reflectors find_reflectors(const CoarseMesh &mesh, const Model &model)
{
  return ReflectorFinder(mesh, model).find();
}
} // namespace amphase
