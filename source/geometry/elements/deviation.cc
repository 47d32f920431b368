#include "geometry/elements/deviation.h"

#include "geometry/charts.h"
#include "geometry/elements/element_map.h"
#include "geometry/mean_square.h"

namespace amphase
{
namespace
{
/// A sharper kink is an edge of the true surface.
const double smooth_cosine = std::cos(50. * pi / 180.);
/// The sum of the smooth normals at a vertex is shorter if the facet has no neighbour there.
constexpr double least_normal_sum = 1.5;
/// In radians. Below this a tilt is round-off.
constexpr double flat_tilt = 1e-8;
/// Deviation over tilt times radius, for regular facets on a circle or sphere.
constexpr double flat_facet_factor = .37;
constexpr double curved_triangle_factor = .28;
constexpr double curved_product_factor = .09;

class VertexNormals
{
public:
  void add(const Element &facet, const ElementMap &map)
  {
    for (unsigned int vertex = 0; vertex < facet.reference().vertex_count; ++vertex)
      normals[{facet.nodes[vertex], facet.entity}].push_back(normal_at(facet, map, vertex));
  }

  double guess_deviation(const Element &facet, const ElementMap &map) const
  {
    double sum = 0.;
    unsigned int count = 0;
    for (unsigned int vertex = 0; vertex < facet.reference().vertex_count; ++vertex)
    {
      const Point own = normal_at(facet, map, vertex);
      Point mean;
      for (const Point &other : normals.at({facet.nodes[vertex], facet.entity}))
        if (const double cosine = dot(own, other); std::abs(cosine) > smooth_cosine)
          mean += std::copysign(1., cosine) * other;
      if (length(mean) < least_normal_sum)
        continue;
      const Point tilt = normalized(mean) - own;
      // Beside a true crease, the facet's other corners are flat.
      if (length(tilt) < flat_tilt)
        return 0.;
      const Point corner = map.position(facet.reference().parts[vertex].centre);
      sum += length(tilt) * length(corner - map.centre());
      ++count;
    }
    const double curved_factor =
        facet.topology == Topology::triangle ? curved_triangle_factor : curved_product_factor;
    return count == 0 ? 0. : (map.is_curved() ? curved_factor : flat_facet_factor) * sum / count;
  }

private:
  static Point normal_at(const Element &facet, const ElementMap &map, const unsigned int vertex)
  {
    return normalized(map.normal(facet.reference().parts[vertex].centre));
  }

  /// By node and entity.
  std::map<std::pair<unsigned int, int>, std::vector<Point>> normals;
};
} // namespace

void estimate_deviations(const ElementMesh &mesh, const Tiling &tiling, const ElementLabels &labels,
                         CoarseMesh &coarse)
{
  std::vector<MeanSquare> boundaries(coarse.boundary_names.size());
  MeanSquare interfaces;
  std::vector<std::pair<const Element *, MeanSquare *>> facets;
  for (const auto &[key, facet] : tiling.facets)
    if (facet.is_outer() && labels.boundaries.at(key) != axis_boundary)
      facets.emplace_back(&facet.element, &boundaries[labels.boundaries.at(key)]);
    else if (!facet.is_outer() && labels.regions[facet.tiles[0]] != labels.regions[facet.tiles[1]])
      facets.emplace_back(&facet.element, &interfaces);

  VertexNormals normals;
  for (const auto &[facet, total] : facets)
    if (facet->deviation < 0.)
    {
      normals.add(*facet, ElementMap(mesh, *facet));
      coarse.deviation_is_guessed = true;
    }
  for (const auto &[facet, total] : facets)
  {
    const ElementMap map(mesh, *facet);
    const double deviation =
        facet->deviation < 0. ? normals.guess_deviation(*facet, map) : facet->deviation;
    const double area = length(map.normal(facet->reference().whole().centre)) *
                        (facet->topology == Topology::triangle ? .5 : 1.);
    total->add(deviation, area);
  }
  for (const MeanSquare &boundary : boundaries)
    coarse.boundary_deviations.push_back(boundary.root());
  coarse.interface_deviation = interfaces.root();
  for (const auto &[key, names] : labels.interfaces)
    for (const std::string &name : names)
    {
      double &largest = coarse.inner_faces[name].deviation;
      largest = std::max(largest, tiling.facets.at(key).element.deviation);
    }
}
} // namespace amphase
