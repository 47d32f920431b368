#include "equations/integration/face_quadrature.h"

#include "problem/layer_cells.h"

namespace amphase
{
namespace
{
struct Integral
{
  Complex value;
  double largest = 0.;
};

std::vector<Integral> integrate(const Grid &grid, const FaceData &data)
{
  std::vector<Integral> integrals;
  for (const std::vector<Complex> &values : data(grid))
  {
    Integral &integral = integrals.emplace_back();
    for (unsigned int q = 0; q < values.size(); ++q)
    {
      integral.value += grid.weight(q) * values[q];
      integral.largest = std::max(integral.largest, std::sqrt(std::norm(values[q])));
    }
  }
  return integrals;
}

/// A rule that reaches to the ends of the patch, so that no jump can hide there.
Grid checking_rule(const Grid &patch, const unsigned int face, const unsigned int point_count)
{
  constexpr double inset = 1e-6;
  Grid grid = Grid::nodes(patch.dim, point_count);
  for (unsigned int d = 0; d < grid.dim; ++d)
  {
    grid.points[d][0] = inset;
    grid.points[d][point_count] = 1. - inset;
  }
  grid = grid.on_face(face);
  grid.lower = patch.lower;
  grid.width = patch.width;
  return grid;
}

std::vector<Grid> split(const std::vector<Grid> &patches, const unsigned int face)
{
  std::vector<Grid> result = patches;
  for (unsigned int d = 0; !patches.empty() && d < patches[0].dim; ++d)
    if (d != face / 2)
    {
      std::vector<Grid> halves;
      for (const Grid &patch : result)
        halves.insert(halves.end(), {patch.half(d, false), patch.half(d, true)});
      result = std::move(halves);
    }
  return result;
}
} // namespace

std::vector<FacePoint> face_points(const Problem &problem, const Cell &cell,
                                   const unsigned int face, const Grid &grid)
{
  Mapping mapping(problem.dimension, grid, problem.role(cell, face).is_open() ? 2 : 1);
  mapping.move_to(cell);
  std::vector<FacePoint> points;
  points.reserve(grid.size());
  for (unsigned int q = 0; q < grid.size(); ++q)
  {
    const Frame<double> &frame = mapping.frames[q];
    const Point normal = outward_normal(frame, face);
    points.push_back(
        {grid.point(q), mapping.jets[q], frame, normal, grid.weight(q) * frame.area(face, normal)});
  }
  if (lies_in_layer(cell))
  {
    const auto &stretched = mapping.stretch(cell, problem.stretching);
    for (unsigned int q = 0; q < grid.size(); ++q)
      points[q].area =
          grid.weight(q) *
          frame_of(stretched[q], problem.dimension).area(face, points[q].outward_normal);
  }
  return points;
}

BoundaryPoint boundary_point(const Problem &problem, const Cell &cell, const FacePoint &point)
{
  BoundaryPoint found = problem.boundary_point(cell, point.mapped.value, point.outward_normal);
  if (!lies_in_layer(cell))
    return found;
  const double span = cell.depth[1] - cell.depth[0];
  const double depth = cell.depth[0] + span * point.unit[0];
  const Point across = point.mapped.gradient[0] / span;
  const LayerStretching &layer = problem.stretching;
  found.depth_in_layer = depth * across;
  found.stretched_depth = (depth + Complex(-layer.real_share, 1.) * layer.shift(depth)[0]) * across;
  return found;
}

std::vector<Grid> adaptive_face_grids(const Features &features, const Cell &cell,
                                      const unsigned int face, const Grid &rule,
                                      const FaceData &data, const double noise)
{
  const unsigned int dim = rule.dim;
  const unsigned int point_count = std::max(rule.counts[0], rule.counts[1]);
  // On large faces, start from patches small enough that a narrow source is not stepped over.
  const unsigned int first_level = dim == 2 ? 3 : 1;
  // Of the largest datum. In space each digit costs ten times the patches.
  const double tolerance = std::max(noise, dim == 2 ? 1e-5 : 1e-4);

  std::vector<Grid> open{rule};
  std::vector<Grid> done;
  std::vector<double> largest;
  for (unsigned int depth = 0; !open.empty(); ++depth)
  {
    std::vector<Grid> rough;
    for (const Grid &patch : open)
      if (cell.key.level + depth < first_level || features.hides(cell, face, patch))
        rough.push_back(patch);
      else if (depth >= deepest_patch(dim))
        done.push_back(patch);
      else
      {
        const std::vector<Integral> gauss = integrate(patch, data);
        const std::vector<Integral> check =
            integrate(checking_rule(patch, face, std::min(point_count, highest_degree)), data);
        largest.resize(gauss.size());
        bool differ = false;
        for (std::size_t i = 0; i < gauss.size(); ++i)
        {
          largest[i] = std::max({largest[i], gauss[i].largest, check[i].largest});
          differ = differ || std::abs(gauss[i].value - check[i].value) > tolerance * largest[i];
        }
        (differ ? rough : done).push_back(patch);
      }
    open = split(rough, face);
  }
  return done;
}

void face_shapes(const Basis &basis, const Grid &grid, const unsigned int face,
                 const unsigned int q, std::vector<double> &shapes)
{
  const unsigned int first = face / 2 == 0 ? 1 : 0;
  const unsigned int second = face / 2 == 2 ? 1 : 2;
  const std::array<unsigned int, 3> point = grid.indices(q);
  shapes.clear();
  for (unsigned int j = 0; j < basis.node_counts[second]; ++j)
    for (unsigned int i = 0; i < basis.node_counts[first]; ++i)
      shapes.push_back(basis.row(first, 0, point[first])[i] *
                       basis.row(second, 0, point[second])[j]);
}
} // namespace amphase
