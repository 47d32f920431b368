#include "estimate/goal/goal_values.h"

#include "field/sampler.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
/// Pressures and far fields have different units, so each group has its own largest value.
void add_group(const std::vector<Point> &places, const std::vector<ComparedValue> &compared,
               const bool is_far, const double dynamic_range, std::vector<GoalValue> &values)
{
  std::vector<Complex> own(compared.size());
  std::transform(compared.begin(), compared.end(), own.begin(), std::mem_fn(&ComparedValue::value));
  const std::vector<double> scales = scales_of(own, dynamic_range);
  for (std::size_t i = 0; i < places.size(); ++i)
    if (is_finite(own[i]))
      values.push_back({compared[i], places[i], is_far, scales[i]});
}

std::vector<Point> points_of(const Goal &goal, const Field::Description &description)
{
  std::vector<Point> points;
  for (Point point : goal.points)
  {
    for (const Mirror &mirror : description.surroundings.mirrors)
      if (goal.has_both_sides && mirror.is_symmetry && mirror.height_of(point) < 0.)
        point = mirror.image_of(point);
    points.push_back(in_model_coordinates(point, description.dimension));
  }
  return points;
}

/// Back along the incident wave's path, if it has one.
std::optional<Point> backscatter_direction(const Field::Description &description,
                                           const Point &origin)
{
  const std::shared_ptr<const IncidentWave> &wave = description.model.incident_wave;
  if (!wave)
    return {};
  const WaveValue value = wave->at(origin, description.frequency,
                                   description.surroundings.medium->at({}, description.frequency));
  const Point arrival = imaginary_part(std::conj(value.pressure) * value.gradient);
  return length(arrival) > 0. ? std::optional(arrival / length(arrival)) : std::nullopt;
}

std::vector<Point> directions_of(const Goal &goal, const Field::Description &description)
{
  std::vector<Point> directions;
  const auto add = [&](const Point &direction, const bool has_both_sides)
  {
    for (const Mirror &mirror : description.surroundings.mirrors)
      if (!(has_both_sides && mirror.is_symmetry) && is_behind(dot(direction, mirror.normal), 1.))
        return;
    directions.push_back(in_model_coordinates(direction, description.dimension));
  };
  for (const Point &direction : goal.directions)
    add(direction, goal.has_both_sides);
  if (const std::optional<Point> back = backscatter_direction(description, goal.origin))
    add(*back, true);
  return directions;
}
} // namespace

std::vector<GoalValue> values_of(const Goal &goal, const Field &field, const Field &richer)
{
  const bool is_far_field = goal.kind == Goal::Kind::far_field;
  assert(field.description().dimension != Dimension::axisymmetric || is_on_axis(goal.origin));
  std::vector<GoalValue> values;
  const std::vector<Point> points = points_of(goal, field.description());
  const PressurePart part = is_far_field ? PressurePart::scattered : PressurePart::total;
  add_group(points, compare_pressures(richer, points, part, pressures_at(field, points, part)),
            false, goal.dynamic_range, values);

  const std::string obstacle = is_far_field ? exterior_obstacle(field) : "";
  if (is_far_field && obstacle.empty())
  {
    const std::vector<Point> directions = directions_of(goal, field.description());
    add_group(directions,
              compare_far_field(richer, directions, goal.origin,
                                Exterior(field).far_field(directions, goal.origin)),
              true, goal.dynamic_range, values);
  }
  if (values.empty())
    throw InputError("Refinement/Goal has no value to refine for: " +
                     (obstacle.empty() ? "none of its points or directions lies in the fluid"
                                       : "the far field cannot be found, since " + obstacle) +
                     ".");
  return values;
}
} // namespace amphase
