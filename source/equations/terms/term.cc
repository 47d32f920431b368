#include "equations/terms/term.h"

namespace amphase
{
namespace
{
constexpr double hair = 1e-13;
} // namespace

Grid face_node_grid(const Space &space, const CellFace &at)
{
  const unsigned int degree = space.degree_of(at.cell);
  Grid grid = Grid::nodes(space.dim, degree);
  for (unsigned int d = 0; d < space.dim; ++d)
  {
    grid.points[d][0] = hair;
    grid.points[d][degree] = 1. - hair;
  }
  return grid.on_face(at.face);
}

std::vector<FixedNode> nodes_to_fix(const Problem &problem, const Space &space, const CellFace &at)
{
  const Cell &cell = space.cell(at.cell);
  std::vector<FixedNode> fixed;
  const auto add = [&](const std::vector<int> &nodes, const Grid &grid)
  {
    const std::vector<FacePoint> points = face_points(problem, cell, at.face, grid);
    for (std::size_t i = 0; i < nodes.size(); ++i)
      fixed.push_back({nodes[i], boundary_point(problem, cell, points[i])});
  };
  add(space.nodes_on(at), face_node_grid(space, at));
  if (const auto masters = space.masters_on_cells.find(at.cell);
      masters != space.masters_on_cells.end())
    for (auto [node, unit] : masters->second)
      if (std::abs(unit[at.face / 2] - at.face % 2) < hair)
      {
        for (unsigned int d = 0; d < space.dim; ++d)
          unit[d] = d == at.face / 2 ? at.face % 2 : std::clamp(unit[d], hair, 1. - hair);
        add({node}, Grid::single(space.dim, unit));
      }
  return fixed;
}

ScatteringRule scattering_rule(const Wave &wave, const CellFace &at, const KnownField *scattered)
{
  // Enough for a wave that the cell resolves, and for its flow through a curved face to cancel.
  constexpr unsigned int extra_points = 3;
  const Space &space = *wave.space;
  if (scattered == nullptr || wave.has_phase() || !scattered->varies_with_waves())
    return {face_rule(space, at), scattered};
  const unsigned int degree =
      std::max(space.degree_of(at.cell), space.cell(at.cell).mapping_degree);
  return {Grid::gauss(space.dim, std::min(Grid::capacity, degree + extra_points)).on_face(at.face)};
}
} // namespace amphase
