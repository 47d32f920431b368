#include "geometry/shell/columns.h"

#include "geometry/angles.h"
#include "geometry/charts.h"
#include "geometry/surface/adjacency.h"

#include <algorithm>
#include <set>

namespace amphase
{
namespace
{
/// Of `quality`: what a prism needs, and what is worth striving for. Less shears the cells further.
constexpr double least_quality = .2;
constexpr double good_quality = .4;
/// Of the base's area, and of the gap: a column that narrows or shortens to this counts as one that
/// leans as far as its cosine.
constexpr double narrowest_share = .3;
constexpr double shortest_share = .6;
/// A top must face the way that the envelope does, by a cosine this much larger, to bear a layer.
constexpr double margin_for_layer = .15;
constexpr unsigned int most_sweeps = 60;
/// The shares of the ray from the centre in the first directions; the rest is the normal.
constexpr std::array<double, 3> radial_shares{0., .4, .8};

class ColumnSearch
{
public:
  ColumnSearch(const CoarseSurface &body, const Envelope &envelope)
      : body(body), envelope(envelope), fans(body.flat.vertices.size())
  {
    for (unsigned int t = 0; t < body.curved.size(); ++t)
    {
      for (const unsigned int vertex : body.flat.triangles[t].corners)
        fans[vertex].push_back(t);
      std::vector<Sample> &own = samples.emplace_back();
      for (const Weights &weights : weight_lattice(3))
        own.push_back({weights, body.curved[t].position(weights), body.curved[t].slopes(weights)});
    }
  }

  /// Returns the worst quality.
  double search(const double radial_share)
  {
    tops.clear();
    for (unsigned int vertex = 0; vertex < fans.size(); ++vertex)
      tops.push_back(top_along(vertex, between(most_normal(vertex), radial(vertex), radial_share)));
    double worst = 0.;
    for (unsigned int sweep = 0; sweep < most_sweeps; ++sweep)
    {
      std::set<unsigned int> poor;
      worst = HUGE_VAL;
      for (unsigned int t = 0; t < samples.size(); ++t)
      {
        const double own = quality(t);
        worst = std::min(worst, own);
        if (own < good_quality)
          poor.insert(body.flat.triangles[t].corners.begin(), body.flat.triangles[t].corners.end());
      }
      bool has_moved = false;
      for (const unsigned int vertex : poor)
        has_moved = improve(vertex) || has_moved;
      if (!has_moved)
        break;
    }
    return worst;
  }

  std::vector<Point> top_positions() const
  {
    std::vector<Point> positions;
    positions.reserve(tops.size());
    for (const Top &top : tops)
      positions.push_back(top.position);
    return positions;
  }

private:
  struct Top
  {
    Point position;
    /// Of the envelope.
    Point normal;
  };

  struct Sample
  {
    Weights weights;
    Point position;
    std::array<Point, 2> slopes;
  };

  Point radial(const unsigned int vertex) const
  {
    return normalized(body.flat.vertices[vertex] - envelope.centre());
  }

  Point in_planes(const unsigned int vertex, Point direction) const
  {
    for (const Plane &plane : body.flat.planes)
      if (plane.height_of(body.flat.vertices[vertex]) == 0.)
        direction[plane.axis] = 0.;
    return direction;
  }

  /// The direction that leans least from any of the triangles at a vertex.
  Point most_normal(const unsigned int vertex) const
  {
    constexpr unsigned int steps = 100;
    std::vector<Point> normals;
    Point mean;
    for (const unsigned int t : fans[vertex])
    {
      Weights weights{};
      weights[corner_of(body.flat.triangles[t].corners, vertex)] = 1.;
      normals.push_back(in_planes(vertex, normalized(body.curved[t].normal(weights))));
      mean += normals.back() / static_cast<double>(fans[vertex].size());
    }
    // It points at the point of their hull that is nearest the origin (Gilbert's iteration).
    for (unsigned int step = 0; step < steps; ++step)
    {
      const Point away = mean - *std::min_element(normals.begin(), normals.end(),
                                                  [&](const Point &a, const Point &b)
                                                  { return dot(a - b, mean) < 0.; });
      if (!(dot(away, mean) > 1e-9))
        break;
      mean -= std::min(1., dot(away, mean) / dot(away, away)) * away;
    }
    return length(mean) > 0. ? normalized(mean) : radial(vertex);
  }

  Top top_along(const unsigned int vertex, const Point &direction) const
  {
    const Point along = in_planes(vertex, direction);
    const Point &foot = body.flat.vertices[vertex];
    const Point position = length(along) > 0. ? envelope.exit_of(foot, along) : foot;
    return {position, envelope.normal_at(position, Envelope::usual_softness * envelope.gap)};
  }

  /// The least cosine between a prism's columns and its layers' normals, or less where it is narrow
  /// or short. It is negative if the prism folds.
  double quality(const unsigned int t) const
  {
    const auto &[a, b, c] = body.flat.triangles[t].corners;
    const Corners top{tops[a].position, tops[b].position, tops[c].position};
    double least = HUGE_VAL;
    for (const unsigned int vertex : {a, b, c})
      least = std::min(least,
                       dot(normalized(area_normal(top)), tops[vertex].normal) - margin_for_layer);
    for (const Sample &sample : samples[t])
    {
      const Point column = weighted(top, sample.weights) - sample.position;
      const double base = length(cross(sample.slopes[0], sample.slopes[1]));
      for (const double height : {0., .5, 1.})
      {
        const Point normal = cross(between(sample.slopes[0], top[1] - top[0], height),
                                   between(sample.slopes[1], top[2] - top[0], height));
        least = std::min(least, dot(normal, column) /
                                    (std::max(length(normal), narrowest_share * base) *
                                     std::max(length(column), shortest_share * envelope.gap)));
      }
    }
    return least;
  }

  double shortfall(const unsigned int vertex) const
  {
    double sum = 0.;
    for (const unsigned int t : fans[vertex])
      sum += std::pow(std::max(0., 1.2 * good_quality - quality(t)), 2);
    return sum;
  }

  /// Tries a few directions, and returns true if one is clearly better.
  bool improve(const unsigned int vertex)
  {
    const Point &foot = body.flat.vertices[vertex];
    Point mean_top;
    Point mean_direction;
    for (const unsigned int t : fans[vertex])
      for (const unsigned int other : body.flat.triangles[t].corners)
        if (other != vertex)
        {
          mean_top += tops[other].position - foot;
          mean_direction += tops[other].position - body.flat.vertices[other];
        }
    const Point present = normalized(tops[vertex].position - foot);
    Top best = tops[vertex];
    const double before = shortfall(vertex);
    double least = before;
    for (const Point &goal :
         {normalized(mean_top), normalized(mean_direction), most_normal(vertex), radial(vertex)})
      for (const double share : {1., .4, .12})
      {
        tops[vertex] = top_along(vertex, between(present, goal, share));
        if (const double own = shortfall(vertex); own < least)
        {
          least = own;
          best = tops[vertex];
        }
      }
    tops[vertex] = best;
    return least < .98 * before;
  }

  const CoarseSurface &body;
  const Envelope &envelope;
  std::vector<std::vector<unsigned int>> fans;
  std::vector<std::vector<Sample>> samples;
  std::vector<Top> tops;
};

/// One piece, with the Euler characteristic of a ball, or of a disc with its rim in all the planes.
bool is_simple(const FacetedSurface &body)
{
  const Adjacency adjacency(body);
  std::set<unsigned int> axes;
  double edges = 0.;
  for (unsigned int t = 0; t < body.triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
    {
      const bool is_rim = adjacency.across(t, side) == no_index;
      edges += is_rim ? 1. : .5;
      const Corners at = body.corners_of(body.triangles[t]);
      for (const Plane &plane : body.planes)
        if (is_rim && plane.height_of(at[side]) == 0. &&
            plane.height_of(at[next_corner(side)]) == 0.)
          axes.insert(plane.axis);
        else if (plane.height_of(at[side]) < 0.)
          return false;
    }
  return adjacency.pieces().size() == 1 && axes.size() == body.planes.size() &&
         double(body.vertices.size() + body.triangles.size()) - edges == (axes.empty() ? 2. : 1.);
}

/// Sound prisms could still wind twice round the body.
bool covers_once(const FacetedSurface &body, const std::vector<Point> &tops, const Point &centre)
{
  double covered = 0.;
  for (const SurfaceTriangle &triangle : body.triangles)
  {
    Corners at;
    for (unsigned int corner = 0; corner < 3; ++corner)
      at[corner] = normalized(tops[triangle.corners[corner]] - centre);
    covered += std::abs(solid_angle(at[0], at[1], at[2]));
  }
  return std::abs(std::ldexp(covered, static_cast<int>(body.planes.size())) - 4. * pi) < 1e-6;
}
} // namespace

std::optional<std::vector<Point>> find_column_tops(const CoarseSurface &body,
                                                   const Envelope &envelope, const double longest)
{
  if (!is_simple(body.flat))
    return {};
  ColumnSearch search(body, envelope);
  for (const double share : radial_shares)
    if (search.search(share) > least_quality)
      if (std::vector<Point> tops = search.top_positions();
          covers_once(body.flat, tops, envelope.centre()) &&
          std::equal(tops.begin(), tops.end(), body.flat.vertices.begin(),
                     [&](const Point &top, const Point &foot)
                     { return length(top - foot) < longest; }))
        return tops;
  return {};
}
} // namespace amphase
