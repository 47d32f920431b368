#include "field/exterior/echo_meter.h"

#include "base/sum_over_ranks.h"
#include "equations/terms/helmholtz_cell.h"
#include "equations/terms/walls.h"
#include "field/exterior/kernels.h"

#include <algorithm>

namespace amphase
{
EchoMeter::EchoMeter(const Wave &like)
{
  assert(!like.has_phase() && like.problem->surroundings.obstacle.empty());
  const Space &space = *like.space;
  // Those of a small face hang from nodes that only the layer's cell has.
  std::vector<double> is_shared(space.node_count);
  for (const CellFace &at : space.cells->boundary_of(Zone::fluid))
    if (like.problem->role(space.cell(at.cell), at.face).layer != nullptr)
      for (const int node : space.nodes_on(at))
        space.resolve(node, [&](const int master, double) { is_shared[master] = 1.; });
  space.combine(is_shared, Space::Combination::max);
  is_counted.resize(space.node_count);
  for (int node = 0; node < space.node_count; ++node)
    space.resolve(node, [&](const int master, double)
                  { is_counted[node] = is_counted[node] || is_shared[master] > 0.; });
  Cells::Indices first_cells;
  for (const std::size_t c : space.cells->in(Zone::layer))
    if (std::any_of(space.cell_nodes.begin(c), space.cell_nodes.end(c),
                    [&](const int node) { return is_counted[node]; }))
      first_cells.push_back(c);
  space.communicator.fail_together(
      [&]
      {
        for (const CellFace &at : space.cells->boundary_of(Zone::fluid))
          if (like.problem->role(space.cell(at.cell), at.face).is_open())
            add_face(like, at);
        add_helmholtz_cells(like, first_cells, &like.problem->stretching, *this);
        place_shared_nodes(like, std::move(is_shared));
      });
}

void EchoMeter::add_face(const Wave &like, const CellFace &at)
{
  const Problem &problem = *like.problem;
  const Cell &cell = like.space->cell(at.cell);
  const Grid grid = scattering_rule(like, at, &like.load->known()).rule;
  const Basis basis(like.space->degree_of(at.cell), grid);
  OpenFace &face = faces.emplace_back(OpenFace{like.space->nodes_on(at), {}});
  for (const FacePoint &point : face_points(problem, cell, at.face, grid))
  {
    OpenPoint open{point.mapped.value, point.outward_normal, point.area, 0., {}};
    if (problem.role(cell, at.face).robin != nullptr)
      open.coefficient = robin_coefficient(problem, cell, at.face, point, {});
    face_shapes(basis, grid, at.face, face.points.size(), open.shapes);
    face.points.push_back(std::move(open));
  }
}

void EchoMeter::place_shared_nodes(const Wave &like, std::vector<double> is_shared)
{
  const Space &space = *like.space;
  ByDegree<Mapping> mappings = node_mappings(like.problem->dimension, 0);
  const auto is_due = [&](const int node)
  { return node < space.owned_count && is_shared[node] > 0.; };
  for (std::size_t c = 0; c < space.cells->size(); ++c)
    if (std::any_of(space.cell_nodes.begin(c), space.cell_nodes.end(c), is_due))
    {
      Mapping &mapping = mappings[space.degree_of(c)];
      mapping.move_to(space.cell(c));
      for (unsigned int i = 0; i < mapping.size(); ++i)
        if (const int node = space.nodes_of(c)[i]; is_due(node))
        {
          shared_nodes.emplace_back(node, mapping.position(i));
          is_shared[node] = 0.;
        }
    }
}

Complex EchoMeter::echo_of(const Wave &wave) const
{
  const Space &space = *wave.space;
  const KnownField &known = wave.load->known();
  std::vector<Complex> residual(space.node_count);
  for (const LocalSystem &cell : layer_cells)
    for (std::size_t i = 0, n = cell.values.size(); i < n; ++i)
      if (const int row = cell.values[i].node; is_counted[row])
        for (std::size_t j = 0; j < n; ++j)
          residual[row] += cell.by_amplitude[i * n + j] * wave.amplitude[cell.values[j].node];
  space.condense(residual);

  std::vector<Complex> sum(1);
  for (const auto &[node, position] : shared_nodes)
    sum[0] += known.background().density * residual[node] * known.incident(position).pressure;
  for (const OpenFace &face : faces)
    for (const OpenPoint &point : face.points)
    {
      Complex pressure;
      for (std::size_t i = 0; i < face.nodes.size(); ++i)
        pressure += point.shapes[i] * wave.amplitude[face.nodes[i]];
      const WaveValue kernel = known.incident(point.position);
      sum[0] += point.area * pressure *
                (dot(kernel.gradient, point.normal) + point.coefficient * kernel.pressure);
    }
  sum_over_ranks(space.communicator, sum);

  // The body has an image in such a plane, but the wave has none.
  for (const Mirror &mirror : wave.load->surroundings().mirrors)
    sum[0] *= mirror.holds_incident_wave ? 2. : 1.;
  return far_field_factor(known.background().wavenumber, wave.problem->dimension) * sum[0];
}
} // namespace amphase
