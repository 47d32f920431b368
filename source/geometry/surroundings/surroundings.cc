#include "geometry/surroundings/surroundings.h"

#include "base/polynomials.h"
#include "base/text.h"
#include "geometry/charts.h"
#include "geometry/face.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/model_check.h"
#include "geometry/surroundings/symmetry.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <optional>

namespace amphase
{
namespace
{
/// Lets pass the tail of a medium that tends to the background.
constexpr double faint_contrast = 1e-2;
/// Above this a wave under a sea surface is faint, but real.
constexpr double round_off_asymmetry = 1e-10;
/// The contrast below which two uniform media are one, but for round-off.
constexpr double same_medium = 1e-9;
/// Of the way to the wall's middle. Clear of data that jump on the ridge, and still beside it.
constexpr double ridge_inset = .02;

/// +1 if the condition is that of a rigid wall at the point, −1 if of a pressure-release one.
std::optional<double> image_sign(const BoundaryCondition *condition, const BoundaryPoint &point)
{
  if (const auto *robin = dynamic_cast<const RobinCondition *>(condition))
    if (!robin->follows_rays() && robin->coefficient(point) == 0. &&
        (!robin->is_driven() || robin->source(point).amplitude == 0.))
      return 1.;
  if (is_symmetry(condition))
    return 1.;
  if (const auto *pressure = dynamic_cast<const PressureCondition *>(condition))
    if (pressure->pressure(point).amplitude == 0.)
      return -1.;
  return {};
}

/// How far a wave is from meeting a wall's condition, in pascals.
double mismatch(const BoundaryCondition *condition, const BoundaryPoint &point,
                const WaveValue &wave)
{
  if (const auto *robin = dynamic_cast<const RobinCondition *>(condition))
    return std::abs(
        (robin->coefficient(point) * wave.pressure - dot(wave.gradient, point.inward_normal)) /
        point.medium.wavenumber);
  return dynamic_cast<const PressureCondition *>(condition) != nullptr ? std::abs(wave.pressure)
                                                                       : 0.;
}

double contrast(const MediumValue &a, const MediumValue &b)
{
  return std::max(std::abs(a.wavenumber / b.wavenumber - 1.), std::abs(a.density / b.density - 1.));
}

bool is_close(const Complex a, const Complex b)
{
  return std::abs(a - b) <= same_medium * std::abs(a);
}

class OpenBoundaries
{
public:
  OpenBoundaries(const CoarseMesh &mesh, const Model &model, const double frequency)
      : mesh(mesh), model(model), frequency(frequency), surface(mesh), tolerance(plane_slack(mesh))
  {
    for (unsigned int boundary = 0; boundary < mesh.boundary_names.size(); ++boundary)
      conditions.push_back(condition_of(model, mesh, boundary));
    for (unsigned int face = 0; face < surface.faces.size(); ++face)
      if (is_open_face(surface.faces[face]))
        open_faces.push_back(face);
  }

  Surroundings result() const
  {
    Surroundings found;
    found.has_open_boundary = !open_faces.empty();
    found.obstacle = open_faces.empty() ? "no boundary is open" : find_mirrors(found.mirrors);
    if (!found.obstacle.empty())
      found.mirrors.clear();
    else
      found.obstacle = medium_obstacle();
    if (found.obstacle.empty())
      found.obstacle = hollow_obstacle(found.mirrors);
    if (found.obstacle.empty())
      found.medium = medium_of(surface.faces[open_faces[0]]);
    else if (found.has_open_boundary)
      found.ground = find_ground();
    for (Mirror &mirror : found.mirrors)
      place_incident_wave(mirror);
    found.copies = count_copies(surface, mesh, model, found.mirrors);
    return found;
  }

  /// Another medium would go on scattering the incident wave beyond the mesh.
  void require_background_outside() const
  {
    const MediumValue background = model.background->at({}, frequency);
    for (const unsigned int index : open_faces)
    {
      const Face &face = surface.faces[index];
      const Point place = face.position(.5, .5);
      if (const auto medium = medium_of(face);
          !medium || contrast(medium->at(place, frequency), background) > faint_contrast)
        throw InputError("Incident wave: it lives in the background Medium, but the region " +
                         in_quotes(mesh.region_names[face.region]) +
                         " reaches the open boundary with another, near " + format_point(place) +
                         " m. Surround the region with the background, or drive the field with a "
                         "Source or a boundary.");
    }
  }

  std::string cut_off_reflector() const
  {
    std::vector<Mirror> mirrors;
    if (find_mirrors(mirrors).empty() || find_ground())
      return {};
    const MediumValue background = model.background->at({}, frequency);
    const auto wave_at = [&](const Point &position)
    { return model.incident_wave->at(position, frequency, background); };
    double loudest = 0.;
    for (const unsigned int open : open_faces)
      loudest = std::max(loudest, std::abs(wave_at(surface.faces[open].position(.5, .5)).pressure));
    for (const auto &[wall, ridge] : walls_at_open_faces())
      if (const BoundaryPoint point = point_near(*wall, ridge, .5);
          medium_of(*wall) && mismatch(conditions[wall->boundary].get(), point,
                                       wave_at(point.position)) > faint_contrast * loudest)
        return mesh.boundary_names[wall->boundary];
    return {};
  }

private:
  bool is_open_face(const Face &face) const
  {
    return face.boundary >= 0 && conditions[face.boundary] && is_open(*conditions[face.boundary]);
  }

  /// α, if the wall has an impedance that is the same along the ridge.
  std::optional<Complex> coefficient_at_ridge(const Face &wall, const Ridge &ridge) const
  {
    const auto *robin = dynamic_cast<const RobinCondition *>(conditions[wall.boundary].get());
    if (robin == nullptr || robin->is_driven() || robin->follows_rays() || robin->is_duct_end())
      return {};
    const Complex first = robin->coefficient(point_near(wall, ridge, 0.));
    const Complex last = robin->coefficient(point_near(wall, ridge, 1.));
    return first != 0. && is_close(first, last) ? std::optional(first) : std::nullopt;
  }

  std::optional<EndlessGround> find_ground() const
  {
    if (!medium_obstacle().empty())
      return {};
    std::optional<EndlessGround> ground;
    std::vector<std::pair<const Face *, Ridge>> others;
    for (const auto &[wall, ridge] : walls_at_open_faces())
    {
      const std::optional<Mirror> plane = plane_of(*wall, tolerance);
      const std::optional<Complex> coefficient =
          plane && medium_of(*wall) ? coefficient_at_ridge(*wall, ridge) : std::nullopt;
      if (!plane || !coefficient)
        others.emplace_back(wall, ridge);
      else if (!ground)
        ground = {{*plane}, *coefficient};
      else if (!is_close(*coefficient, ground->coefficient) ||
               length(plane->normal - ground->planes[0].normal) > plane_tolerance ||
               std::abs(ground->planes[0].height_of(plane->origin)) > tolerance)
        return {};
    }
    if (!ground || !suits_ground(ground->planes[0]))
      return {};
    for (const auto &[wall, ridge] : others)
      if (!add_mirror(*wall, ridge, ground->planes).empty() ||
          std::abs(dot(point_near(*wall, ridge, .5).inward_normal, ground->planes[0].normal)) >
              plane_tolerance)
        return {};
    if (reaches_behind(ground->planes) || !hollow_obstacle(ground->planes).empty())
      return {};
    for (Mirror &mirror : ground->planes)
      place_incident_wave(mirror);
    return ground;
  }

  /// Only a plane wave that comes down has a reflection in closed form.
  bool suits_ground(const Mirror &plane) const
  {
    if (mesh.dimension == Dimension::axisymmetric && std::abs(plane.normal[0]) > plane_tolerance)
      return false;
    if (!model.incident_wave)
      return true;
    const std::optional<Point> direction = model.incident_wave->plane_direction();
    return !model.has_finite_ground && direction &&
           dot(*direction, plane.normal) < -plane_tolerance;
  }

  bool reaches_behind(const std::vector<Mirror> &mirrors) const
  {
    for (const Mirror &mirror : mirrors)
      for (const unsigned int open : open_faces)
        if (mirror.height_of(surface.faces[open].position(.5, .5)) < -tolerance)
          return true;
    return false;
  }

  void place_incident_wave(Mirror &mirror) const
  {
    if (!model.incident_wave || (!mirror.is_symmetry && mirror.sign > 0.))
      return;
    const double asymmetry = wave_asymmetry(mirror, mesh, model, frequency);
    mirror.holds_incident_wave = mirror.is_symmetry && asymmetry <= slight_asymmetry;
    if (mirror.sign < 0. && asymmetry < round_off_asymmetry)
      throw InputError("Incident wave: it travels in the pressure-release plane through " +
                       format_point(mirror.origin) +
                       " m, where its image cancels it everywhere. If that plane cuts a symmetric "
                       "body in half, give it the type symmetry.");
  }

  /// Null in a solid.
  std::shared_ptr<const Medium> medium_of(const Face &face) const
  {
    return amphase::medium_of(model, mesh.region_names[face.region]);
  }

  std::string medium_obstacle() const
  {
    std::optional<MediumValue> first;
    for (const unsigned int index : open_faces)
    {
      const Face &face = surface.faces[index];
      const auto medium = medium_of(face);
      if (!medium || !medium->is_uniform())
        return "the region '" + mesh.region_names[face.region] +
               "' reaches the open boundary and is not a uniform fluid";
      const MediumValue value = medium->at(face.position(.5, .5), frequency);
      if (!first)
        first = value;
      if (contrast(value, *first) > same_medium)
        return "different media reach the open boundary";
    }
    return {};
  }

  /// An open boundary round a hole, or flush with a mirror, absorbs but has no outside. Seen from a
  /// point that lies in every mirror and on the axis, the others enclose a positive volume.
  std::string hollow_obstacle(const std::vector<Mirror> &mirrors) const
  {
    // Its weights are equal.
    const Rule &rule = gauss_rule(2);
    const auto is_open = [this](const Face &face) { return is_open_face(face); };
    std::vector<bool> is_taken(surface.faces.size());
    for (const unsigned int first : open_faces)
    {
      if (is_taken[first])
        continue;
      Point apex = surface.faces[first].position(.5, .5);
      for (const Mirror &mirror : mirrors)
        apex -= mirror.height_of(apex) * mirror.normal;
      if (mesh.dimension == Dimension::axisymmetric)
        apex[0] = 0.;
      double cones = 0.;
      double area = 0.;
      for (const unsigned int index : surface.connected(first, is_open, is_taken))
        for (const double u : rule.points)
          for (const double v : rule.points)
          {
            const Point element = surface.faces[index].area_vector(u, v);
            cones += dot(surface.faces[index].position(u, v) - apex, element);
            area += length(element);
          }
      if (!(cones > tolerance * area))
        return "the open boundary '" + mesh.boundary_names[surface.faces[first].boundary] +
               "' does not lie round the mesh";
    }
    return {};
  }

  /// Each with the ridge along which it meets an open face.
  std::vector<std::pair<const Face *, Ridge>> walls_at_open_faces() const
  {
    std::vector<std::pair<const Face *, Ridge>> walls;
    for (const unsigned int open : open_faces)
      for (unsigned int side = 0; side < surface.faces[open].corner_count(); ++side)
        if (const Face &wall = surface.faces[surface.neighbor(open, side)];
            wall.boundary != axis_boundary && !is_open_face(wall))
          walls.emplace_back(&wall, surface.faces[open].ridge(side));
    return walls;
  }

  /// Returns the obstacle, if there is one.
  std::string find_mirrors(std::vector<Mirror> &mirrors) const
  {
    for (const auto &[wall, ridge] : walls_at_open_faces())
      if (const std::string fault = add_mirror(*wall, ridge, mirrors); !fault.empty())
        return "the boundary '" + mesh.boundary_names[wall->boundary] +
               "' meets the open boundary and " + fault;
    return reaches_behind(mirrors)
               ? "the open boundary reaches behind the plane of a wall that meets it"
               : "";
  }

  std::string add_mirror(const Face &wall, const Ridge &ridge, std::vector<Mirror> &mirrors) const
  {
    const std::optional<Mirror> plane = plane_of(wall, tolerance);
    if (!plane)
      return "is not flat";
    Mirror mirror = *plane;
    if (mesh.dimension == Dimension::axisymmetric && std::abs(mirror.normal[0]) > plane_tolerance)
      return "is not a plane at right angles to the axis";
    const std::optional<double> sign = sign_at_ridge(wall, ridge);
    if (!sign)
      return "is neither rigid nor pressure-release there";
    mirror.sign = *sign;
    mirror.is_symmetry = is_symmetry(conditions[wall.boundary].get());

    for (Mirror &other : mirrors)
    {
      const double cosine = dot(other.normal, mirror.normal);
      if (std::abs(cosine) < plane_tolerance)
        continue;
      if (length(cross(other.normal, mirror.normal)) > plane_tolerance)
        return "is curved, or not at right angles to another wall that does";
      if (cosine < 0. || std::abs(other.height_of(mirror.origin)) > tolerance)
        return "is parallel to another wall that does";
      other.is_symmetry = other.is_symmetry || mirror.is_symmetry;
      return other.sign == mirror.sign ? "" : "lies in a plane that is only partly rigid";
    }
    mirrors.push_back(mirror);
    return {};
  }

  BoundaryPoint point_near(const Face &wall, const Ridge &ridge, const double along) const
  {
    const Point on_ridge = between(unit_corner(wall.corner_at(ridge.first)),
                                   unit_corner(wall.corner_at(ridge.second)), along);
    const Point inside = between(on_ridge, {.5, .5}, ridge_inset);
    BoundaryPoint point;
    point.position = wall.position(inside[0], inside[1]);
    const std::optional<Mirror> plane = plane_of(wall, tolerance);
    point.inward_normal = plane ? plane->normal : -wall.normal(inside[0], inside[1]);
    point.frequency = frequency;
    point.dimension = mesh.dimension;
    if (const auto medium = medium_of(wall))
      point.medium = medium->at(point.position, frequency);
    return point;
  }

  /// What goes on for ever is the condition next to the ridge; a source farther in does not matter.
  std::optional<double> sign_at_ridge(const Face &wall, const Ridge &ridge) const
  {
    std::optional<double> sign;
    for (const double along : {0., .3, .7, 1.})
    {
      sign = image_sign(conditions[wall.boundary].get(), point_near(wall, ridge, along));
      if (!sign)
        break;
    }
    return sign;
  }

  const CoarseMesh &mesh;
  const Model &model;
  double frequency;
  Surface surface;
  std::vector<std::shared_ptr<const BoundaryCondition>> conditions;
  std::vector<unsigned int> open_faces;
  double tolerance;
};
} // namespace

Surroundings find_surroundings(const CoarseMesh &mesh, const Model &model, const double frequency)
{
  const OpenBoundaries boundaries(mesh, model, frequency);
  if (model.incident_wave)
    boundaries.require_background_outside();
  return boundaries.result();
}

std::string find_cut_off_reflector(const CoarseMesh &mesh, const Model &model,
                                   const double frequency)
{
  return model.incident_wave ? OpenBoundaries(mesh, model, frequency).cut_off_reflector() : "";
}
} // namespace amphase
