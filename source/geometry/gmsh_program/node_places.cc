#include "geometry/gmsh_program/node_places.h"

#include "geometry/gmsh_program/cad_projection.h"

#include <algorithm>
#include <limits>

namespace amphase
{
namespace
{
/// Of a parameter's range or an entity's size. CAD curves lie about this close to their surfaces.
constexpr double closeness = 1e-6;
/// Of an entity's size. Parameters that give a node this closely need no further search.
constexpr double exactness = 1e-3 * closeness;
/// Of the search for one node. More get past more creases, and cost time where none succeeds.
constexpr long most_starts = 32;
} // namespace

NodePlaces::NodePlaces(const int dimension, const int entity, Kinks kinks)
    : dimension(dimension), entity(entity), kinks(std::move(kinks)),
      bounds(bounds_of(dimension, entity))
{
  const std::vector<ModelNode> nodes = nodes_of(dimension, entity, true);
  double size = 0.;
  for (const ModelNode &node : nodes)
    size = std::max(size, length(node.position - nodes[0].position));
  std::vector<Sample> samples = sample_patches();
  for (const ModelNode &node : nodes)
  {
    // Gmsh searches for those of extruded nodes, and may miss.
    const bool is_known =
        node.parameters &&
        length(position_on(dimension, entity, *node.parameters) - node.position) < exactness * size;
    Entry &entry = entries[node.number] = {
        is_known ? *node.parameters : locate(node.position, size, samples), {}};
    for (int axis = 0; axis < dimension; ++axis)
    {
      const auto is_also_at = [&](const double parameter)
      {
        Parameters place = entry.place;
        place[axis] = parameter;
        return length(position_on(dimension, entity, place) - node.position) < closeness * size;
      };
      if (is_also_at(bounds.lower[axis]) && is_also_at(bounds.upper[axis]))
        entry.freedoms[axis] = is_also_at((bounds.lower[axis] + bounds.upper[axis]) / 2.)
                                   ? Freedom::any_value
                                   : Freedom::either_end;
    }
  }
}

std::vector<NodePlaces::Sample> NodePlaces::sample_patches() const
{
  // More give nearer starts, at their square in time.
  constexpr std::size_t least_per_axis = 24;
  std::array<std::vector<double>, 2> lines{{{}, {0.}}};
  for (int axis = 0; axis < dimension; ++axis)
  {
    std::vector<double> ends = kinks[axis];
    ends.push_back(bounds.upper[axis]);
    const std::size_t count = 1 + least_per_axis / ends.size();
    lines[axis].clear();
    double start = bounds.lower[axis];
    for (const double end : ends)
    {
      for (std::size_t i = 0; i < count; ++i)
        lines[axis].push_back(start + (end - start) * (double(i) + .5) / double(count));
      start = end;
    }
  }
  std::vector<Sample> samples;
  for (const double v : lines[1])
    for (const double u : lines[0])
      samples.push_back({{{u, v}}, position_on(dimension, entity, {{u, v}})});
  return samples;
}

Parameters NodePlaces::locate(const Point &point, const double size,
                              std::vector<Sample> &samples) const
{
  // The nearest sample may be on the next patch.
  const auto tried = samples.begin() + std::min<long>(most_starts, long(samples.size()));
  std::partial_sort(samples.begin(), tried, samples.end(),
                    [&](const Sample &a, const Sample &b)
                    { return length(a.position - point) < length(b.position - point); });
  std::pair<double, Parameters> best{std::numeric_limits<double>::max(), {}};
  for (auto sample = samples.begin(); sample != tried && best.first > exactness * size; ++sample)
  {
    Parameters trial = sample->place;
    descend(dimension, entity, patch_around({trial}), point, size, trial);
    best = std::min(best, {length(position_on(dimension, entity, trial) - point), trial});
  }
  return best.second;
}

std::vector<Parameters> NodePlaces::of(const std::vector<std::size_t> &nodes) const
{
  std::vector<Parameters> places(nodes.size());
  for (int axis = 0; axis < dimension; ++axis)
  {
    const auto freedom = [&](const std::size_t node) { return entries.at(node).freedoms[axis]; };
    const std::size_t surest =
        *std::min_element(nodes.begin(), nodes.end(),
                          [&](const auto a, const auto b) { return freedom(a) < freedom(b); });
    const double near = entries.at(surest).place[axis];
    const bool is_low = near - bounds.lower[axis] < bounds.upper[axis] - near;
    for (std::size_t i = 0; i < nodes.size(); ++i)
      if (freedom(nodes[i]) == Freedom::none)
        places[i][axis] = entries.at(nodes[i]).place[axis];
      else if (freedom(nodes[i]) == Freedom::either_end)
        places[i][axis] = is_low ? bounds.lower[axis] : bounds.upper[axis];
      else
        places[i][axis] = near;
  }
  return places;
}

double NodePlaces::tolerance(const int axis) const
{
  return closeness * (bounds.upper[axis] - bounds.lower[axis]);
}

int NodePlaces::side_of(const double parameter, const int axis, const double kink) const
{
  return int(parameter > kink + tolerance(axis)) - int(parameter < kink - tolerance(axis));
}

ParameterBox NodePlaces::patch_around(const std::vector<Parameters> &places) const
{
  ParameterBox patch = bounds;
  for (int axis = 0; axis < dimension; ++axis)
  {
    const auto [least, greatest] =
        std::minmax_element(places.begin(), places.end(),
                            [&](const auto &a, const auto &b) { return a[axis] < b[axis]; });
    const std::vector<double> &values = kinks[axis];
    const auto above =
        std::upper_bound(values.begin(), values.end(), (*least)[axis] + tolerance(axis));
    if (above != values.begin())
      patch.lower[axis] = above[-1];
    const auto beyond =
        std::lower_bound(values.begin(), values.end(), (*greatest)[axis] - tolerance(axis));
    if (beyond != values.end())
      patch.upper[axis] = std::max(*beyond, patch.lower[axis]);
  }
  return patch;
}
} // namespace amphase
