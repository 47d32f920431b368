#include "postprocess/sampling/ray_tracer.h"

#include "field/exterior/faces.h"
#include "postprocess/acoustics.h"

#include <algorithm>
#include <tuple>

namespace amphase::postprocess
{
namespace
{
/// Ends rays that circle a zero of the pressure for ever.
constexpr unsigned int most_evaluations = 20000;
/// In radians, over one step. Less follows bends more closely, with more points.
constexpr double largest_turn = 0.05;
/// Of the longest step. Below this a sharp turn is accepted, so that a ray gets past a kink.
constexpr double shortest_turning_step = 0.01;
/// Of the longest step: how close to the boundary a ray ends.
constexpr double shortest_step = 1e-4;

/// Integrates dx/ds = I/|I| for the mean intensity I, by a classical Runge-Kutta method that can
/// stop before any stage, so that whichever rank owns the stage's point can go on with it.
class Streamline
{
public:
  Streamline() = default;
  Streamline(const std::size_t number, const Point &seed) : number(number), position(seed) {}

  bool has_ended() const { return ended; }

  /// Where the direction is needed next. Stage 4 is the end of the step.
  Point pending() const
  {
    if (stage == 0)
      return position;
    if (stage == 4)
      return position + (step / 6.) * (slopes[0] + 2. * (slopes[1] + slopes[2]) + slopes[3]);
    return position + (stage == 3 ? step : 0.5 * step) * slopes[stage - 1];
  }

  /// The pending point is not in the fluid, so close in on the boundary.
  void fall_short()
  {
    step *= 0.5;
    ended = stage == 0 || step < shortest_step * longest_step;
    stage = 1;
  }

  void advance(const Field &field, const Location &location, std::vector<RayPoint> &points)
  {
    const FieldValue value = field.value(location);
    const Point intensity = mean_intensity(value.scattered, value.medium, angular_frequency(field));
    if (!(length(intensity) > 0.) || ++evaluations > most_evaluations)
    {
      ended = true;
      return;
    }
    const Point direction = intensity / length(intensity);
    if (stage > 0 && length(direction - slopes[0]) > largest_turn &&
        step > shortest_turning_step * longest_step)
      fall_short();
    else if (stage > 0 && stage < 4)
      slopes[stage++] = direction;
    else
    {
      position = pending();
      distance += step;
      points.push_back({number, distance, position, value.scattered.pressure});
      start_step(field, location, direction);
    }
  }

private:
  void start_step(const Field &field, const Location &location, const Point &direction)
  {
    double cells_per_metre = 0.;
    for (const Point &gradient : unit_gradients(field.placement(location)))
      cells_per_metre = std::max(cells_per_metre, std::abs(dot(gradient, direction)));
    longest_step = 1. / ((field.description().degree + 1.) * cells_per_metre);
    step = stage == 0 ? longest_step : std::min(longest_step, 2. * step);
    // A ray that turns right round has run into a sink.
    ended = stage > 0 && dot(direction, slopes[0]) < 0.;
    slopes[0] = direction;
    stage = 1;
  }

  std::size_t number = 0;
  Point position;
  std::array<Point, 4> slopes;
  double distance = 0.;
  double step = 0.;
  double longest_step = 0.;
  unsigned int stage = 0;
  unsigned int evaluations = 0;
  bool ended = false;
};

std::optional<Location> locate_in_fluid(const Field &field, const Point &position)
{
  const std::optional<Location> location = field.locate(position);
  return location && !field.cells()[location->cell].is_solid ? location : std::nullopt;
}

/// For each ray, the first rank that owns its pending point; the number of ranks if none does.
std::vector<double> owners_of(const Field &field, const std::vector<Streamline> &rays)
{
  const Communicator &communicator = field.description().communicator;
  std::vector<double> owners(rays.size(), communicator.size());
  for (std::size_t r = 0; r < rays.size(); ++r)
    if (locate_in_fluid(field, rays[r].pending()))
      owners[r] = communicator.rank();
  communicator.min(owners);
  return owners;
}

void follow_locally(const Field &field, Streamline &ray, std::vector<RayPoint> &points)
{
  while (!ray.has_ended())
  {
    const std::optional<Location> location = locate_in_fluid(field, ray.pending());
    if (!location)
      return;
    ray.advance(field, *location, points);
  }
}
} // namespace

std::vector<RayPoint> trace_rays(const Field &field, const std::vector<Point> &seeds)
{
  const Communicator &communicator = field.description().communicator;
  std::vector<Streamline> rays;
  rays.reserve(seeds.size());
  for (const Point &seed : seeds)
    rays.emplace_back(rays.size(), seed);

  std::vector<RayPoint> points;
  while (!rays.empty())
  {
    const std::vector<double> owners = owners_of(field, rays);
    std::vector<Streamline> going_on;
    communicator.fail_together(
        [&]
        {
          for (std::size_t r = 0; r < rays.size(); ++r)
          {
            if (owners[r] == communicator.rank())
              follow_locally(field, rays[r], points);
            else if (owners[r] == communicator.size() && communicator.is_root())
              rays[r].fall_short();
            else
              continue;
            if (!rays[r].has_ended())
              going_on.push_back(rays[r]);
          }
        });
    rays = communicator.all_gather(going_on);
  }

  points = communicator.gather(points);
  std::sort(points.begin(), points.end(),
            [](const RayPoint &a, const RayPoint &b)
            { return std::tie(a.ray, a.distance) < std::tie(b.ray, b.distance); });
  return points;
}
} // namespace amphase::postprocess
