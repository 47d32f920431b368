#include "geometry/surroundings/symmetry.h"

#include "base/text.h"
#include "geometry/charts.h"
#include "geometry/matching/conditions.h"

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
/// Enough places that a wave and its image cannot agree at all of them by chance.
constexpr std::size_t most_wave_samples = 64;
/// A sector of one degree. Reflections that make more copies are taken never to close.
constexpr std::size_t most_copies = 720;
/// The most that bound a body of finitely many copies.
constexpr std::size_t most_planes = 3;
/// A smaller component of a normal is round-off, which would tilt the plane far from the mesh.
constexpr double negligible_tilt = 0.01 * plane_tolerance;
/// In plane slacks. Each reflection may add one, so less would count a copy twice.
constexpr double same_image = 10.;

struct Cut
{
  Mirror plane;
  int boundary;
};

Point inner_point(const CoarseCell &cell, const Dimension dimension)
{
  return cell.chart->position({.41, .57, dimension == Dimension::spatial ? .47 : 0.});
}

bool is_same_plane(const Mirror &a, const Mirror &b, const double slack)
{
  return length(a.normal - b.normal) < plane_tolerance && std::abs(a.height_of(b.origin)) < slack;
}

/// The planes of the `symmetry` boundaries that have the whole mesh on one side. Any other such
/// boundary is only a sliding support.
std::vector<Cut> find_cuts(const Surface &surface, const CoarseMesh &mesh, const Model &model)
{
  const double slack = plane_slack(mesh);
  std::vector<Cut> cuts;
  for (const Face &face : surface.faces)
  {
    if (face.boundary < 0 || !is_symmetry(condition_of(model, mesh, face.boundary).get()))
      continue;
    const std::optional<Mirror> plane = plane_of(face, slack);
    if (!plane ||
        (mesh.dimension == Dimension::axisymmetric && std::abs(plane->normal[0]) > plane_tolerance))
      continue;
    const auto is_known = [&](const Cut &cut) { return is_same_plane(cut.plane, *plane, slack); };
    const auto is_behind = [&](const Point &vertex) { return plane->height_of(vertex) < -slack; };
    if (std::none_of(cuts.begin(), cuts.end(), is_known) &&
        std::none_of(mesh.vertices.begin(), mesh.vertices.end(), is_behind))
      cuts.push_back({*plane, face.boundary});
    if (cuts.size() > most_planes)
      break;
  }
  return cuts;
}
} // namespace

double plane_slack(const CoarseMesh &mesh)
{
  double size = 0.;
  for (const Point &vertex : mesh.vertices)
    size = std::max(size, length(vertex - mesh.vertices[0]));
  return plane_tolerance * size;
}

std::optional<Mirror> plane_of(const Face &face, const double slack)
{
  // Chords keep their digits far from the origin, where a chart's derivatives do not.
  const Point across = face.dimension == Dimension::spatial
                           ? face.position(.5, 1.) - face.position(.5, 0.)
                           : Point(0., 0., 1.);
  Point normal = normalized(cross(across, face.position(1., .5) - face.position(0., .5)));
  for (double &component : normal.components)
    if (std::abs(component) < negligible_tilt)
      component = 0.;
  const Mirror plane{face.position(0., 0.), normalized(normal)};
  for (const double u : {0., .3, 1.})
    for (const double v : {0., .3, 1.})
      if (!(std::abs(plane.height_of(face.position(u, v))) <= slack))
        return {};
  return plane;
}

bool is_symmetry(const BoundaryCondition *condition)
{
  const auto *solid = dynamic_cast<const SolidCondition *>(condition);
  return solid != nullptr && solid->support() == SolidCondition::Support::symmetry;
}

double wave_asymmetry(const Mirror &plane, const CoarseMesh &mesh, const Model &model,
                      const double frequency)
{
  assert(model.incident_wave && model.background);
  const MediumValue background = model.background->at({}, frequency);
  const double k = std::abs(background.wavenumber);
  double largest = 0.;
  for (std::size_t c = 0; c < mesh.cells.size(); c += 1 + mesh.cells.size() / most_wave_samples)
  {
    const Point place = inner_point(mesh.cells[c], mesh.dimension);
    const WaveValue wave = model.incident_wave->at(place, frequency, background);
    const WaveValue image = model.incident_wave->at(plane.image_of(place), frequency, background);
    const double difference = k * std::abs(wave.pressure - image.pressure) +
                              length(wave.gradient - plane.reflect(image.gradient));
    if (difference > 0.)
      largest =
          std::max(largest, difference / (k * std::abs(wave.pressure) + length(wave.gradient)));
  }
  return largest;
}

unsigned int count_copies(const Surface &surface, const CoarseMesh &mesh, const Model &model,
                          const std::vector<Mirror> &mirrors)
{
  const double slack = plane_slack(mesh);
  std::vector<Mirror> planes;
  for (const Cut &cut : find_cuts(surface, mesh, model))
    if (std::none_of(mirrors.begin(), mirrors.end(),
                     [&](const Mirror &mirror)
                     { return !mirror.is_symmetry && is_same_plane(mirror, cut.plane, slack); }))
      planes.push_back(cut.plane);

  // Each copy holds one image of a point, which is kept well clear of the planes.
  Point middle;
  for (const CoarseCell &cell : mesh.cells)
    middle += inner_point(cell, mesh.dimension) / static_cast<double>(mesh.cells.size());
  std::vector<Point> images{middle};
  for (std::size_t next = 0; next < images.size(); ++next)
    for (const Mirror &plane : planes)
    {
      const Point image = plane.image_of(images[next]);
      if (std::none_of(images.begin(), images.end(),
                       [&](const Point &other)
                       { return length(other - image) < same_image * slack; }))
        images.push_back(image);
      if (images.size() > most_copies)
        return 0;
    }
  return static_cast<unsigned int>(images.size());
}

std::vector<std::string> symmetry_warnings(const CoarseMesh &mesh, const Model &model,
                                           const double frequency)
{
  std::vector<std::string> warnings;
  for (const Cut &cut : find_cuts(Surface(mesh), mesh, model))
  {
    const std::string name = in_quotes(mesh.boundary_names[cut.boundary]);
    if (model.incident_wave && wave_asymmetry(cut.plane, mesh, model, frequency) > slight_asymmetry)
      warnings.push_back(
          "The incident wave is not symmetric about the symmetry plane " + name +
          ", which reflects it as a rigid wall would. So this is the field of the "
          "wave and its mirror image together. For the wave alone, mesh both sides.");
    for (const PointSource &source : model.sources)
      if (std::abs(cut.plane.height_of(source.position)) < plane_slack(mesh))
        warnings.push_back("The source " + in_quotes(source.name) + " lies in the symmetry plane " +
                           name +
                           ". All its volume velocity goes to the meshed side, so the whole source "
                           "has twice as much.");
  }
  return warnings;
}
} // namespace amphase
