#include "geometry/gmsh/cad_projection.h"

#include <gmsh.h>

#include <algorithm>
#include <limits>

namespace amphase
{
namespace
{
Point point_at(const std::vector<double> &values, const std::size_t index)
{
  return {values[3 * index], values[3 * index + 1], values[3 * index + 2]};
}
} // namespace

CadProjection::CadProjection(const int dimension, const int entity)
    : dimension(dimension), entity(entity)
{
  gmsh::model::getParametrizationBounds(dimension, entity, lower, upper);
  const unsigned int count = dimension == 1 ? 1024 : 40;
  for (unsigned int j = 0; j < (dimension == 1 ? 1 : count); ++j)
    for (unsigned int i = 0; i < count; ++i)
      for (int axis = 0; axis < dimension; ++axis)
        sample_parameters.push_back(lower[axis] + (upper[axis] - lower[axis]) *
                                                      ((axis == 0 ? i : j) + .5) / count);
  gmsh::model::getValue(dimension, entity, sample_parameters, sample_positions);
}

void CadProjection::start_element(const double size)
{
  element_size = size;
  parameters.clear();
}

Point CadProjection::position(const std::vector<double> &at) const
{
  std::vector<double> coordinates;
  gmsh::model::getValue(dimension, entity, at, coordinates);
  return point_at(coordinates, 0);
}

bool CadProjection::descend(const Point &point)
{
  std::vector<double> trial = parameters;
  std::vector<double> slopes;
  for (unsigned int iteration = 0; iteration < 40; ++iteration)
  {
    const Point gap = point - position(trial);
    gmsh::model::getDerivative(dimension, entity, trial, slopes);
    const Point first = point_at(slopes, 0);
    Point step(dot(gap, first) / dot(first, first), 0.);
    Point motion = step[0] * first;
    if (dimension == 2)
    {
      const Point second = point_at(slopes, 1);
      const Point normal = cross(first, second);
      step = Point(dot(cross(gap, second), normal), dot(cross(first, gap), normal)) /
             dot(normal, normal);
      motion = step[0] * first + step[1] * second;
    }
    if (!std::isfinite(length(motion)))
      return false;
    // The built-in kernel's derivatives are differences, so the gap's direction is not exact.
    if (length(motion) < 1e-10 * element_size + 1e-6 * length(gap) + 1e-15 * length(point))
    {
      if (length(gap) < .5 * element_size)
        parameters = trial;
      return length(gap) < .5 * element_size;
    }
    const std::vector<double> before = trial;
    for (int axis = 0; axis < dimension; ++axis)
      trial[axis] = std::clamp(trial[axis] + step[axis], lower[axis], upper[axis]);
    if (trial == before)
      return false;
  }
  return false;
}

std::vector<double> CadProjection::nearest_sample(const Point &point)
{
  std::size_t nearest = 0;
  double least = std::numeric_limits<double>::max();
  for (std::size_t i = 0; 3 * i < sample_positions.size(); ++i)
    if (const Point gap = point_at(sample_positions, i) - point; dot(gap, gap) < least)
    {
      least = dot(gap, gap);
      nearest = i;
    }
  const double *const first = &sample_parameters[dimension * nearest];
  return {first, first + dimension};
}

Point CadProjection::operator()(const Point &point)
{
  if (!parameters.empty() && descend(point))
    return position(parameters);
  parameters = nearest_sample(point);
  if (descend(point))
    return position(parameters);

  // At a pole, or on a surface too intricate for the samples.
  const std::vector<double> sample = parameters;
  std::vector<double> closest;
  gmsh::model::getClosestPoint(dimension, entity, {point[0], point[1], point[2]}, closest,
                               parameters);
  if (int(parameters.size()) != dimension)
    parameters = sample;
  descend(point);
  return position(parameters);
}
} // namespace amphase
