#include "geometry/gmsh_program/cad_projection.h"

#include <gmsh.h>

#include <algorithm>
#include <limits>

namespace amphase
{
namespace
{
/// Of a search, and of one step's halving. More reach harder points, and delay the fallback.
constexpr unsigned int most_iterations = 40;
constexpr int most_halvings = 20;
/// A search ends at a step below these shares of the element, the gap and the coordinates.
constexpr double precision_by_size = 1e-10;
constexpr double precision_by_gap = 1e-6;
constexpr double precision_by_place = 1e-15;
/// In one step. Above 1, so that inexact derivatives do not stall the search.
constexpr double allowed_gap_growth = 1.1;
/// Starts along each parameter. More suit more intricate shapes, and slow each first search.
constexpr unsigned int curve_samples = 1024;
constexpr unsigned int surface_samples = 40;
/// Of a curve's coordinates. More would take a slight arc for a line.
constexpr double straight_round_off = 1e-13;
/// Of the element's size. No search starts nearer to a corner.
constexpr double corner_clearance = 1e-3;
/// Of the element's size. A nearest point further off is on another part of the shape.
constexpr double largest_gap = .5;
/// From a confined element's middle to each corner. They crowd where a kink makes searches fail.
constexpr std::array<double, 4> start_fractions{{.2, .6, .9, .99}};
} // namespace

bool descend(const int dimension, const int entity, const ParameterBox &box, const Point &point,
             const double size, Parameters &trial)
{
  const auto &[lower, upper] = box;
  std::vector<double> slopes;
  for (unsigned int iteration = 0; iteration < most_iterations; ++iteration)
  {
    const Point gap = point - position_on(dimension, entity, trial);
    gmsh::model::getDerivative(dimension, entity, {trial.begin(), trial.begin() + dimension},
                               slopes);
    Point step;
    Point motion;
    if (lower[0] < upper[0] && lower[1] < upper[1])
    {
      const Point first = point_at(slopes, 0);
      const Point second = point_at(slopes, 1);
      const Point normal = cross(first, second);
      step = Point(dot(cross(gap, second), normal), dot(cross(first, gap), normal)) /
             dot(normal, normal);
      motion = step[0] * first + step[1] * second;
    }
    else
    {
      const unsigned int axis = lower[1] < upper[1] ? 1 : 0;
      const Point tangent = point_at(slopes, axis);
      step[axis] = dot(gap, tangent) / dot(tangent, tangent);
      motion = step[axis] * tangent;
    }
    if (!std::isfinite(length(motion)))
      return false;
    // The built-in kernel's derivatives are differences, so the gap's direction is not exact.
    if (length(motion) < precision_by_size * size + precision_by_gap * length(gap) +
                             precision_by_place * length(point))
      return length(gap) < largest_gap * size;
    const Parameters before = trial;
    // Where a spline slows down to turn a corner, the full step goes far past the point.
    for (int halving = 0; halving < most_halvings; ++halving, step = .5 * step)
    {
      for (int axis = 0; axis < dimension; ++axis)
        trial[axis] = std::clamp(before[axis] + step[axis], lower[axis], upper[axis]);
      if (length(point - position_on(dimension, entity, trial)) < allowed_gap_growth * length(gap))
        break;
    }
    if (trial == before)
      return false;
  }
  return false;
}

CadProjection::CadProjection(const int dimension, const int entity)
    : dimension(dimension), entity(entity), bounds(bounds_of(dimension, entity))
{
  const auto &[lower, upper] = bounds;
  const unsigned int count = dimension == 1 ? curve_samples : surface_samples;
  for (unsigned int j = 0; j < (dimension == 1 ? 1 : count); ++j)
    for (unsigned int i = 0; i < count; ++i)
      for (int axis = 0; axis < dimension; ++axis)
        sample_parameters.push_back(lower[axis] + (upper[axis] - lower[axis]) *
                                                      ((axis == 0 ? i : j) + .5) / count);
  gmsh::model::getValue(dimension, entity, sample_parameters, sample_positions);
}

bool CadProjection::is_straight() const
{
  const Point start = position_on(dimension, entity, bounds.lower);
  const Point chord = position_on(dimension, entity, bounds.upper) - start;
  const double round_off = straight_round_off * (length(chord) + length(start));
  for (std::size_t i = 0; i < sample_parameters.size(); ++i)
    if (const Point offset = point_at(sample_positions, i) - start;
        length(offset) > round_off && !(length(cross(offset, chord)) < round_off * length(chord)))
      return false;
  return true;
}

void CadProjection::start_element(const double size)
{
  element_size = size;
  last.reset();
}

void CadProjection::confine(const ParameterBox &patch, const std::vector<Parameters> &corners)
{
  is_confined = true;
  bounds = patch;
  Parameters middle{};
  for (const Parameters &corner : corners)
    for (int axis = 0; axis < dimension; ++axis)
      middle[axis] += corner[axis] / double(corners.size());
  // No search may start at a corner, where a kink leaves no sound derivative and where a curve
  // with a repeated point stands still for a while.
  std::vector<Point> vertices;
  vertices.reserve(corners.size());
  for (const Parameters &corner : corners)
    vertices.push_back(position_on(dimension, entity, corner));
  sample_parameters.clear();
  sample_positions.clear();
  for (const Parameters &corner : corners)
    for (const double fraction : start_fractions)
    {
      Parameters at{};
      for (int axis = 0; axis < dimension; ++axis)
        at[axis] = std::clamp(middle[axis] + fraction * (corner[axis] - middle[axis]),
                              patch.lower[axis], patch.upper[axis]);
      const Point position = position_on(dimension, entity, at);
      if (std::any_of(vertices.begin(), vertices.end(),
                      [&](const Point &vertex)
                      { return length(position - vertex) < corner_clearance * element_size; }))
        continue;
      sample_parameters.insert(sample_parameters.end(), at.begin(), at.begin() + dimension);
      sample_positions.insert(sample_positions.end(), position.components.begin(),
                              position.components.end());
    }
}

Parameters CadProjection::nearest_sample(const Point &point) const
{
  std::size_t nearest = 0;
  double least = std::numeric_limits<double>::max();
  for (std::size_t i = 0; 3 * i < sample_positions.size(); ++i)
    if (const Point gap = point_at(sample_positions, i) - point; dot(gap, gap) < least)
    {
      least = dot(gap, gap);
      nearest = i;
    }
  Parameters found{};
  std::copy_n(&sample_parameters[dimension * nearest], dimension, found.begin());
  return found;
}

Point CadProjection::operator()(const Point &point)
{
  const auto succeeds_from = [&](Parameters trial)
  {
    const bool has_converged = descend(dimension, entity, bounds, point, element_size, trial);
    if (has_converged)
      last = trial;
    return has_converged;
  };
  if (is_confined)
  {
    // An element of no size.
    if (sample_positions.empty())
      return point;
    Parameters trial = nearest_sample(point);
    descend(dimension, entity, bounds, point, element_size, trial);
    return position_on(dimension, entity, trial);
  }
  if (!(last && succeeds_from(*last)) && !succeeds_from(nearest_sample(point)))
  {
    // At a pole, or on a surface too intricate for the samples.
    std::vector<double> closest;
    std::vector<double> found;
    gmsh::model::getClosestPoint(dimension, entity, {point[0], point[1], point[2]}, closest, found);
    last = nearest_sample(point);
    if (int(found.size()) == dimension)
      std::copy(found.begin(), found.end(), last->begin());
    succeeds_from(*last);
  }
  return position_on(dimension, entity, last.value_or(bounds.lower));
}
} // namespace amphase
