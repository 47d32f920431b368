#include "estimate/goal/adjoint_load.h"

#include "base/no_value.h"
#include "field/exterior/exterior.h"
#include "mesh/tensor_product.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
/// Each value beyond the mesh costs an integral over the open boundaries.
constexpr std::size_t most_exterior_values = 64;

Complex factor_of(const GoalValue &value)
{
  return std::conj(value.better - value.value) / (value.scale * value.scale);
}

/// Values of one kind, and their factors in the sum.
struct Terms
{
  void add(const GoalValue &value)
  {
    places.push_back(value.place);
    factors.push_back(factor_of(value));
  }

  std::vector<Point> places;
  std::vector<Complex> factors;
};

void add_integrals(const std::vector<WeightedLocation> &weights, const Wave &wave,
                   Vector &integrals)
{
  const Space &space = *wave.space;
  std::vector<double> shapes;
  std::vector<double> phases;
  for (const auto &[location, weight] : weights)
  {
    space.gather(location.cell, wave.phase, phases);
    shapes.resize(phases.size());
    Basis(space.degree_of(location.cell), Grid::single(space.dim, location.unit))
        .tabulate({}, {}, shapes.data());
    const Complex factor = weight * std::polar(1., std::inner_product(shapes.begin(), shapes.end(),
                                                                      phases.begin(), 0.));
    for (std::size_t i = 0; i < shapes.size(); ++i)
      integrals[space.nodes_of(location.cell)[i]] += factor * shapes[i];
  }
}
} // namespace

Vector adjoint_load(std::vector<GoalValue> values, const Point &origin, const Wave &richer,
                    const Field &field)
{
  const auto is_void = [](const GoalValue &value) { return !is_finite(factor_of(value)); };
  values.erase(std::remove_if(values.begin(), values.end(), is_void), values.end());
  std::stable_sort(values.begin(), values.end(),
                   [](const GoalValue &a, const GoalValue &b)
                   { return std::abs(factor_of(a)) * a.scale > std::abs(factor_of(b)) * b.scale; });

  // A point on the border between ranks goes to the first.
  const Communicator &communicator = richer.space->communicator;
  const double nobody = communicator.size();
  std::vector<std::optional<Location>> locations;
  std::vector<double> owners;
  for (const GoalValue &value : values)
  {
    const auto &location =
        locations.emplace_back(value.is_far ? std::nullopt : field.locate(value.place));
    owners.push_back(location && !field.cells()[location->cell].is_solid ? communicator.rank()
                                                                         : nobody);
  }
  communicator.min(owners);
  std::vector<WeightedLocation> in_mesh;
  for (std::size_t i = 0; i < values.size(); ++i)
    if (owners[i] == communicator.rank())
      in_mesh.push_back({locations[i].value(), factor_of(values[i])});
  Vector integrals(richer.space->node_count);
  add_integrals(in_mesh, richer, integrals);

  Terms near;
  Terms far;
  for (std::size_t i = 0; i < values.size(); ++i)
    if (owners[i] == nobody && near.places.size() + far.places.size() < most_exterior_values)
      (values[i].is_far ? far : near).add(values[i]);
  if (near.places.empty() && far.places.empty())
    return integrals;
  const Exterior exterior(field);
  if (!near.places.empty())
    add_integrals(exterior.weights_at(near.places, near.factors), richer, integrals);
  if (!far.places.empty())
    add_integrals(exterior.weights_far(far.places, origin, far.factors), richer, integrals);
  return integrals;
}
} // namespace amphase
