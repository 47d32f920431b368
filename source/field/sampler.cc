#include "field/sampler.h"

#include "base/sum_over_ranks.h"
#include "field/loss_density.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Points sampled at once. More take more memory on each rank, and fewer more messages.
constexpr std::size_t batch_size = 1 << 15;
/// The enclosure is 0 outside and 1 inside. Further from both than this, the surface is not closed.
constexpr double enclosure_slack = 0.01;

ComplexVector turned_to(const Point &point, const ComplexVector &meridional)
{
  const double radius = std::hypot(point[0], point[2]);
  const Complex radial = radius > 0. ? meridional[0] / radius : 0.;
  return {radial * point[0], meridional[1], radial * point[2]};
}

bool is_behind_a_mirror(const Field &field, const Point &point)
{
  const std::vector<Mirror> &mirrors = planes_of(field.description().surroundings);
  return std::any_of(mirrors.begin(), mirrors.end(),
                     [&](const Mirror &mirror)
                     { return is_behind(mirror.height_of(point), length(point - mirror.origin)); });
}
} // namespace

Sampler::Sampler(const Field &field, const bool beyond_mesh)
    : field(field), beyond_mesh(beyond_mesh)
{
}

void Sampler::sample_mesh(Batch &batch) const
{
  const Communicator &communicator = field.description().communicator;
  const std::size_t count = batch.points.size();
  const double rank = communicator.rank();
  const double ranks = communicator.size();

  // The lowest claim wins: a fluid before a solid, then the first rank.
  std::vector<double> claims(count, 2. * ranks);
  batch.samples.assign(count, {});
  communicator.fail_together(
      [&]
      {
        for (std::size_t i = 0; i < count; ++i)
        {
          const std::optional<Location> location = field.locate(batch.points[i]);
          if (!location)
            continue;
          claims[i] = field.cells()[location->cell].is_solid ? ranks : rank;
          if (claims[i] != rank)
            continue;
          const FieldValue value = field.value(*location);
          batch.samples[i] = {value.total.pressure, value.scattered.pressure, value.phase,
                              mobility(value.medium, angular_frequency(field)) *
                                  value.total.gradient,
                              loss_density(value.total, value.medium, angular_frequency(field))};
        }
      });
  communicator.min(claims);

  batch.whereabouts.clear();
  for (std::size_t i = 0; i < count; ++i)
  {
    if (claims[i] != rank)
      batch.samples[i] = {};
    batch.whereabouts.push_back(claims[i] < ranks    ? Whereabouts::fluid
                                : claims[i] == ranks ? Whereabouts::solid
                                                     : Whereabouts::unreachable);
  }
  sum_over_ranks(communicator, batch.samples);
}

void Sampler::sample_exterior(Batch &batch)
{
  std::vector<std::size_t> indices;
  std::vector<Point> points;
  for (std::size_t i = 0; i < batch.points.size(); ++i)
  {
    if (batch.whereabouts[i] != Whereabouts::unreachable)
      continue;
    if (is_behind_a_mirror(field, batch.points[i]))
      batch.whereabouts[i] = Whereabouts::behind_mirror;
    else
    {
      indices.push_back(i);
      points.push_back(batch.points[i]);
    }
  }
  if (!points.empty() && !obstacle)
    obstacle = obstacle_to_points(field);
  if (points.empty() || obstacle != "")
    return;
  if (!exterior)
    exterior.emplace(field);

  const Complex factor = mobility(exterior->medium(), angular_frequency(field));
  const std::vector<Radiation> values = exterior->at(points);
  for (std::size_t j = 0; j < points.size(); ++j)
  {
    const auto &[scattered, enclosure] = values[j];
    const WaveValue incident = field.incident_wave(points[j]);
    const Complex pressure = scattered.pressure + incident.pressure;
    const ComplexVector gradient = scattered.gradient + incident.gradient;
    batch.samples[indices[j]] = {
        pressure, scattered.pressure, std::arg(pressure), factor * gradient,
        loss_density({pressure, gradient}, exterior->medium(), angular_frequency(field))};
    if (std::abs(enclosure) < enclosure_slack)
      batch.whereabouts[indices[j]] = Whereabouts::exterior;
    else if (std::abs(enclosure - 1.) < enclosure_slack)
      batch.whereabouts[indices[j]] = Whereabouts::body;
  }
}

void Sampler::sample(const std::size_t count, const std::function<Point(std::size_t)> &point_at,
                     const Receiver &receive)
{
  const Dimension dimension = field.description().dimension;
  const Complex nothing(no_value, no_value);
  Batch batch;
  for (std::size_t first = 0; first < count; first += batch_size)
  {
    batch.points.clear();
    for (std::size_t i = first; i < std::min(count, first + batch_size); ++i)
      batch.points.push_back(in_model_coordinates(point_at(i), dimension));
    sample_mesh(batch);
    if (beyond_mesh)
      sample_exterior(batch);

    for (std::size_t i = 0; i < batch.points.size(); ++i)
    {
      Whereabouts where = batch.whereabouts[i];
      Sample &sample = batch.samples[i];
      const bool in_fluid = where == Whereabouts::fluid || where == Whereabouts::exterior;
      if (in_fluid && !is_finite(sample.pressure))
        where = Whereabouts::on_source;
      if (!in_fluid || where == Whereabouts::on_source)
        sample = {nothing, nothing, no_value, {nothing, nothing, nothing}, no_value};
      else if (dimension == Dimension::axisymmetric)
        sample.velocity = turned_to(point_at(first + i), sample.velocity);
      receive(first + i, where, sample);
    }
  }
}

std::string Sampler::explain(const Whereabouts whereabouts) const
{
  switch (whereabouts)
  {
  case Whereabouts::solid:
    return "inside a solid";
  case Whereabouts::body:
    return "inside a body";
  case Whereabouts::behind_mirror:
    return "behind a baffle, ground, surface or symmetry plane";
  case Whereabouts::on_source:
    return "on a point source, where the pressure is infinite";
  default:
    const std::string cause = obstacle.value_or("");
    return "outside the mesh, where the field cannot be found (" +
           (cause.empty() ? "the open boundaries and their images do not close round the mesh"
                          : cause) +
           ")";
  }
}
} // namespace amphase
