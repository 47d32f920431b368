#include "geometry/shell/layer_directions.h"

#include "geometry/charts.h"
#include "geometry/face.h"
#include "geometry/shell/shell_plan.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// A softer normal turns more slowly round an edge, so that narrow faces there are sheared less,
/// but it stands less squarely on the boundary.
constexpr double softness_step = 2.;
constexpr unsigned int most_steps = 8;
/// Of the diameter: a little more than any automatic layer.
constexpr double greatest_thickness = .1;
/// The volume that a column must keep, over that of a square one.
constexpr double fair_volume = .3;

/// The least of a face's columns, at any depth.
double least_volume(const CoarseMesh &mesh, const Face &face, const double thickness)
{
  constexpr unsigned int depths = 12;
  double least = HUGE_VAL;
  for (unsigned int corner = 0; corner < 4; ++corner)
  {
    const unsigned int vertex = face.vertices[corner];
    const Point &direction = mesh.layer_directions.at(vertex);
    const auto area = [&](const double depth)
    {
      const auto side = [&](const unsigned int other)
      {
        return mesh.vertices[other] - mesh.vertices[vertex] +
               depth * (mesh.layer_directions.at(other) - direction);
      };
      return (corner % 3 == 0 ? 1. : -1.) *
             cross(side(face.vertices[corner ^ 1U]), side(face.vertices[corner ^ 2U]));
    };
    for (unsigned int step = 0; step <= depths; ++step)
      least = std::min(least, dot(area(thickness * std::pow(double(step) / depths, 2)), direction) /
                                  length(area(0.)));
  }
  return least;
}
} // namespace

void direct_layers(const Envelope &envelope, CoarseMesh &mesh)
{
  std::vector<Face> faces = Surface(mesh).faces;
  faces.erase(std::remove_if(faces.begin(), faces.end(),
                             [&](const Face &face)
                             { return mesh.boundary_names[face.boundary] != outer_boundary; }),
              faces.end());
  Bounds box;
  for (const Face &face : faces)
    for (const unsigned int vertex : face.vertices)
    {
      box.add(mesh.vertices[vertex]);
      mesh.layer_directions.try_emplace(vertex);
    }
  std::map<unsigned int, Point> best;
  double best_volume = -HUGE_VAL;
  for (unsigned int step = 0; step < most_steps && best_volume < fair_volume; ++step)
  {
    for (auto &[vertex, direction] : mesh.layer_directions)
      direction =
          envelope.normal_at(mesh.vertices[vertex], Envelope::usual_softness * envelope.gap *
                                                        std::pow(softness_step, step));
    double volume = HUGE_VAL;
    for (const Face &face : faces)
      volume = std::min(volume, least_volume(mesh, face, greatest_thickness * box.diagonal()));
    if (volume > best_volume)
    {
      best_volume = volume;
      best = mesh.layer_directions;
    }
  }
  mesh.layer_directions = std::move(best);
}
} // namespace amphase
