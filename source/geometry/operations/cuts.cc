#include "geometry/operations/cuts.h"

#include "geometry/mesh_builder.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace amphase
{
namespace
{
/// Cuts that are closer than this, in unit coordinates, are one.
constexpr double same_place = 1e-8;

/// Keeps `cuts` ascending. True if the place was new.
bool insert(std::vector<double> &cuts, const double place)
{
  const auto next = std::lower_bound(cuts.begin(), cuts.end(), place - same_place);
  if (place < same_place || place > 1. - same_place ||
      (next != cuts.end() && *next < place + same_place))
    return false;
  cuts.insert(next, place);
  return true;
}

/// Hands cuts on until all cells at an edge agree about it.
void spread(const CoarseMesh &mesh, std::vector<Cuts> &cuts)
{
  using Edge = std::pair<unsigned int, unsigned int>;
  struct Side
  {
    std::size_t cell;
    unsigned int direction;
    bool is_reversed;
  };
  const unsigned int dim = coordinate_count(mesh.dimension);
  const auto for_edges = [&](const std::size_t c, const unsigned int d, const auto &work)
  {
    for (unsigned int vertex = 0; vertex < 1U << dim; ++vertex)
      if ((vertex >> d & 1U) == 0)
      {
        const unsigned int from = mesh.cells[c].vertices[vertex];
        const unsigned int to = mesh.cells[c].vertices[vertex | 1U << d];
        work(Edge(std::minmax(from, to)), from > to);
      }
  };

  std::map<Edge, std::vector<Side>> sides;
  std::vector<std::pair<Side, double>> open;
  for (std::size_t c = 0; c < cuts.size(); ++c)
    for (unsigned int d = 0; d < dim; ++d)
    {
      for_edges(c, d,
                [&](const Edge &edge, const bool is_reversed) {
                  sides[edge].push_back({c, d, is_reversed});
                });
      for (const double place : std::exchange(cuts[c][d], {}))
        open.push_back({{c, d, false}, place});
    }
  while (!open.empty())
  {
    const Side side = open.back().first;
    const double place = open.back().second;
    open.pop_back();
    if (insert(cuts[side.cell][side.direction], place))
      for_edges(side.cell, side.direction,
                [&](const Edge &edge, const bool is_reversed)
                {
                  for (const Side &other : sides[edge])
                    open.emplace_back(other, other.is_reversed == is_reversed ? place : 1. - place);
                });
  }
}

using Index = std::array<std::size_t, 3>;
/// The lowest vertex of the edge, face or cell that a new vertex lies in, and for each of that
/// vertex's neighbours there, the number of the cut towards it.
using Key = std::pair<unsigned int, std::map<unsigned int, std::size_t>>;

Key key_of(const CoarseCell &cell, const Index &index, const Index &counts, const unsigned int dim)
{
  const auto is_inner = [&](const unsigned int d) { return index[d] > 0 && index[d] < counts[d]; };
  const auto touches = [&](const unsigned int vertex)
  {
    for (unsigned int d = 0; d < dim; ++d)
      if (!is_inner(d) && (vertex >> d & 1U) != index[d] / counts[d])
        return false;
    return true;
  };
  unsigned int lowest = 0;
  for (unsigned int vertex = 0; vertex < 1U << dim; ++vertex)
    if (touches(vertex) && (!touches(lowest) || cell.vertices[vertex] < cell.vertices[lowest]))
      lowest = vertex;
  Key key{cell.vertices[lowest], {}};
  for (unsigned int d = 0; d < dim; ++d)
    if (is_inner(d))
      key.second[cell.vertices[lowest ^ 1U << d]] =
          (lowest >> d & 1U) == 0 ? index[d] : counts[d] - index[d];
  return key;
}

void add_part(const CoarseCell &cell, const Cuts &cuts, const Index &index, const unsigned int dim,
              MeshBuilder<Key> &builder)
{
  Index counts{};
  Point lower;
  Point width;
  for (unsigned int d = 0; d < 3; ++d)
  {
    counts[d] = cuts[d].size() + 1;
    lower[d] = index[d] == 0 ? 0. : cuts[d][index[d] - 1];
    width[d] = (index[d] == cuts[d].size() ? 1. : cuts[d][index[d]]) - lower[d];
  }
  CoarseCell &part = builder.add_cell(
      make_chart(
          [chart = cell.chart, lower, width](const Point &unit)
          {
            return chart->position(
                lower + Point(width[0] * unit[0], width[1] * unit[1], width[2] * unit[2]));
          }),
      [&](const unsigned int vertex)
      {
        return key_of(
            cell,
            {index[0] + (vertex & 1U), index[1] + (vertex >> 1U & 1U), index[2] + (vertex >> 2U)},
            counts, dim);
      });
  part.region = cell.region;
  part.initial_refinements = cell.initial_refinements;
  for (unsigned int face = 0; face < 2 * dim; ++face)
    if (index[face / 2] == (face % 2 == 0 ? 0 : counts[face / 2] - 1))
      part.boundaries[face] = cell.boundaries[face];
}
} // namespace

void cut_cells(CoarseMesh &mesh, std::vector<Cuts> cuts, const double most_cells)
{
  if (std::all_of(cuts.begin(), cuts.end(), [](const Cuts &own) { return own == Cuts(); }))
    return;
  assert(cuts.size() == mesh.cells.size());
  spread(mesh, cuts);
  double count = 0.;
  for (const Cuts &own : cuts)
    count += static_cast<double>((own[0].size() + 1) * (own[1].size() + 1) * (own[2].size() + 1));
  if (count > most_cells)
    return;

  const std::vector<CoarseCell> whole = std::exchange(mesh.cells, {});
  MeshBuilder<Key> builder(mesh);
  for (unsigned int vertex = 0; vertex < mesh.vertices.size(); ++vertex)
    builder.identify({vertex, {}}, vertex);
  for (std::size_t c = 0; c < whole.size(); ++c)
    for (std::size_t k = 0; k <= cuts[c][2].size(); ++k)
      for (std::size_t j = 0; j <= cuts[c][1].size(); ++j)
        for (std::size_t i = 0; i <= cuts[c][0].size(); ++i)
          add_part(whole[c], cuts[c], {i, j, k}, coordinate_count(mesh.dimension), builder);
}
} // namespace amphase
