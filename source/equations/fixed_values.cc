#include "equations/fixed_values.h"

#include <map>

namespace amphase
{
namespace
{
/// For each slot and node, the sum and the number of the values that faces prescribe.
struct Prescriptions
{
  void add(const NodeSlot &at, const Complex value)
  {
    sums[at.slot][at.node] += value;
    counts[at.slot][at.node] += 1.;
  }

  std::vector<std::vector<Complex>> sums;
  std::vector<std::vector<double>> counts;
};

struct Site
{
  int node;
  FacePoint point;
};

/// The parent cell's nodes that lie in this cell, as a grid on a face.
Grid parent_nodes(const Space &space, const Cell &cell, const unsigned int face)
{
  Grid grid = Grid::nodes(space.dim, space.degree);
  for (unsigned int d = 0; d < space.dim; ++d)
  {
    grid.counts[d] = 0;
    for (const double node : lobatto_nodes(space.degree))
      if (const double unit = 2. * node - cell.key.offset[d] % 2; std::abs(unit - 0.5) < 0.5 + 1e-9)
        grid.points[d][grid.counts[d]++] = std::clamp(unit, 1e-13, 1. - 1e-13);
  }
  return grid.on_face(face);
}

/// The nodes from which a face's edges hang. Their coarse cell may touch the boundary with that
/// edge alone, and then no face has them.
std::vector<Site> hidden_sites(const Problem &problem, const Space &space, const std::size_t c,
                               const unsigned int face)
{
  std::vector<int> nodes;
  for (const unsigned int i : face_nodes(space.dim, space.degree, face))
    nodes.push_back(space.nodes_of(c)[i]);
  if (std::none_of(nodes.begin(), nodes.end(),
                   [&](const int node) { return space.is_hanging(node); }))
    return {};

  const Grid grid = parent_nodes(space, (*space.cells)[c], face);
  const Basis basis(space.degree, grid);
  const std::vector<FacePoint> points = face_points(problem, (*space.cells)[c], face, grid);
  std::vector<Site> sites;
  std::vector<double> shapes;
  for (unsigned int q = 0; q < grid.size(); ++q)
  {
    // A node lies where its own shape function is one.
    face_shapes(basis, grid, face, q, shapes);
    std::map<int, double> values;
    for (std::size_t i = 0; i < nodes.size(); ++i)
      for (std::size_t m = space.masters.starts[nodes[i]]; m < space.masters.starts[nodes[i] + 1];
           ++m)
        values[space.masters.indices[m]] += shapes[i] * space.master_weights[m];
    for (const auto &[master, value] : values)
      if (std::abs(value - 1.) < 1e-8)
        sites.push_back({master, points[q]});
  }
  return sites;
}

void prescribe_face(const Problem &problem, const State &state, const std::size_t c,
                    const unsigned int face, Prescriptions &prescriptions)
{
  const Space &space = *state.space;
  const Cell &cell = (*space.cells)[c];
  const BoundaryRole role = problem.role(cell, face);
  const bool is_solid = problem.is_solid(cell.region);
  const bool ends_layer = role.layer != nullptr && cell.is_layer() &&
                          role.layer->profile == LayerCondition::Profile::inverse_distance &&
                          !problem.layers[cell.layer].ends_in_wall;
  const bool is_solid_axis = is_solid && cell.boundaries[face] == axis_boundary;
  const bool is_held =
      is_solid && role.solid != nullptr && role.solid->support() == SolidCondition::Support::fixed;
  if (role.pressure == nullptr && !ends_layer && !is_solid_axis && !is_held)
    return;

  const std::vector<unsigned int> nodes = face_nodes(space.dim, space.degree, face);
  if (ends_layer || is_solid_axis)
  {
    for (const unsigned int i : nodes)
      prescriptions.add({space.nodes_of(c)[i], ends_layer ? 0U : 1U}, 0.);
    return;
  }
  std::vector<Site> sites = hidden_sites(problem, space, c, face);
  const std::vector<FacePoint> points =
      face_points(problem, cell, face, face_node_grid(space, face));
  for (std::size_t i = 0; i < nodes.size(); ++i)
    sites.push_back({space.nodes_of(c)[nodes[i]], points[i]});
  for (const auto &[node, point] : sites)
  {
    if (!is_held)
    {
      prescriptions.add({node, 0},
                        prescribed_amplitude(problem, cell, face, point, state.phase[node]));
      continue;
    }
    const ComplexVector displacement = role.solid->displacement(
        problem.boundary_point(cell, point.mapped.value, point.outward_normal));
    for (unsigned int d = 0; d < space.dim; ++d)
      prescriptions.add({node, d + 1}, displacement[d] / problem.displacement_unit);
  }
}

void set_polar(const Complex value, const int node, State &state)
{
  // A zero has no phase. The floor keeps Newton defined, and the error estimate judges the result.
  state.amplitude[node] = std::max(std::abs(value), 1e-9 * state.amplitude[node].real());
  state.phase[node] += std::arg(value);
}
} // namespace

Complex prescribed_amplitude(const Problem &problem, const Cell &cell, const unsigned int face,
                             const FacePoint &point, const double phase)
{
  const Point &x = point.mapped.value;
  const Polar datum =
      problem.role(cell, face)
          .pressure->pressure(problem.boundary_point(cell, x, point.outward_normal));
  Complex value = Polar{datum.amplitude, datum.phase - phase}.value();
  if (!problem.known.is_empty() && !cell.is_layer())
    value -= problem.known.pressure(x) * std::polar(1., -phase);
  return value;
}

Grid face_node_grid(const Space &space, const unsigned int face)
{
  constexpr double hair = 1e-13;
  Grid grid = Grid::nodes(space.dim, space.degree);
  for (unsigned int d = 0; d < space.dim; ++d)
  {
    grid.points[d][0] = hair;
    grid.points[d][space.degree] = 1. - hair;
  }
  return grid.on_face(face);
}

void impose_fixed_values(const Problem &problem, State &state, System &system)
{
  const Space &space = *state.space;
  const unsigned int slots = system.unknowns.slot_count();
  Prescriptions prescriptions{{slots, std::vector<Complex>(space.node_count)},
                              {slots, std::vector<double>(space.node_count)}};
  space.communicator.fail_together(
      [&]
      {
        for (std::size_t c = 0; c < space.cells->size(); ++c)
          for (unsigned int face = 0; face < 2 * space.dim; ++face)
            prescribe_face(problem, state, c, face, prescriptions);
      });

  for (unsigned int slot = 0; slot < slots; ++slot)
  {
    space.combine_by_sum(prescriptions.sums[slot]);
    space.combine(prescriptions.counts[slot], Space::Combination::sum);
    std::vector<Complex> &nodal = slot == 0 ? state.amplitude : state.displacement[slot - 1];
    for (int node = 0; node < space.owned_count; ++node)
      if (const double count = prescriptions.counts[slot][node]; count > 0.)
      {
        const Complex value = prescriptions.sums[slot][node] / count;
        if (slot == 0 && state.is_polar(node))
          set_polar(value, node, state);
        else
          nodal[node] = value;
      }
    space.make_continuous(nodal);
  }
  space.make_continuous(state.phase);
  system.fix(prescriptions.counts);
}
} // namespace amphase
