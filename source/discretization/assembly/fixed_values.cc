#include "discretization/assembly/fixed_values.h"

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

void prescribe_face(const Problem &problem, const State &state, const std::size_t c,
                    const unsigned int face, Prescriptions &prescriptions)
{
  const Space &space = *state.space;
  const Cell &cell = (*space.cells)[c];
  const BoundaryRole role = problem.role(cell, face);
  const bool is_solid = problem.is_solid(cell.region);
  const bool ends_layer = role.layer != nullptr && cell.is_layer() &&
                          role.layer->profile == LayerCondition::Profile::inverse_distance;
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
  const std::vector<FacePoint> points =
      face_points(problem, cell, face, face_node_grid(space, face));
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    const int node = space.nodes_of(c)[nodes[i]];
    if (!is_held)
    {
      prescriptions.add({node, 0},
                        prescribed_amplitude(problem, cell, face, points[i], state.phase[node]));
      continue;
    }
    const ComplexVector displacement = role.solid->displacement(
        problem.boundary_point(cell, points[i].mapped.value, points[i].outward_normal));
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
