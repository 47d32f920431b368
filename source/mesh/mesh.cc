#include "mesh/mesh.h"

#include "mesh/bisection.h"
#include "mesh/numbering.h"

#include <cassert>

namespace amphase
{
namespace
{
/// For the partition, a way along the rays counts as this share of one across them. So a tube is
/// cut across only when it is very thin, and the ranks' surfaces stay small.
constexpr double weight_along_rays = 0.03;
/// The most work on one rank over the mean, above which moving the cells pays.
constexpr double tolerated_imbalance = 1.1;

void draw_rays_together(const Communicator &communicator, const Point &origin,
                        std::vector<WeightedPoint> &points)
{
  double reach = 0.;
  for (const WeightedPoint &point : points)
    reach = std::max(reach, length(point.position - origin));
  reach = communicator.max(reach);
  for (WeightedPoint &point : points)
    if (const double distance = length(point.position -= origin); distance > 0.)
      point.position =
          ((1. - weight_along_rays) / distance + weight_along_rays / reach) * point.position;
}
} // namespace

Mesh::Mesh(const Communicator communicator, const std::shared_ptr<const CoarseMesh> &coarse,
           std::vector<bool> solid_regions, const MappingAccuracy accuracy,
           const unsigned int degree, Sharing sharing)
    : communicator(communicator), dim(coordinate_count(coarse->dimension)),
      forest(Forest::create(communicator, *coarse)),
      factory(coarse, std::move(solid_regions), accuracy), sharing(std::move(sharing))
{
  share_out(std::vector(forest->leaves().size(), degree));
  std::vector<Cell> cells;
  for (const Forest::Leaf &leaf : partition->to_workers(forest->leaves()))
    cells.emplace_back(factory.make(leaf)).degree = degree;
  set_cells(std::move(cells));
}

double Mesh::cost_of(const CellKey &key, const unsigned int degree) const
{
  return (factory.is_solid(key) ? dim * dim : 1.) * sharing.cost(degree);
}

void Mesh::share_out(const std::vector<unsigned int> &degrees)
{
  std::vector<WeightedPoint> points(degrees.size());
  if (communicator.size() > 1)
  {
    const std::vector<Forest::Leaf> leaves = forest->leaves();
    for (std::size_t c = 0; c < leaves.size(); ++c)
      points[c] = {factory.middle_of(leaves[c].key), cost_of(leaves[c].key, degrees[c])};
    if (sharing.ray_origin)
      draw_rays_together(communicator, *sharing.ray_origin, points);
  }
  partition.emplace(communicator, bisect(communicator, points, communicator.size()));
}

bool Mesh::is_balanced() const
{
  double cost = 0.;
  for (const Cell &cell : cells())
    cost += cost_of(cell.key, cell.degree);
  const double most = communicator.max(cost);
  return most <= tolerated_imbalance * communicator.sum(cost) / communicator.size();
}

void Mesh::set_cells(std::vector<Cell> cells)
{
  assert(std::all_of(cells.begin(), cells.end(),
                     [](const Cell &cell)
                     { return cell.degree >= 1 && cell.degree <= highest_cell_degree; }));
  double nodes = 0.;
  for (const Cell &cell : cells)
    nodes += std::pow(cell.degree, dim);
  degree_in_the_mean =
      std::pow(communicator.sum(nodes) / static_cast<double>(total_cell_count()), 1. / dim);
  owned_cells = std::make_shared<const Cells>(dim, std::move(cells));
  own = richer = linear = nullptr;
}

std::shared_ptr<const Space>
Mesh::space_with(const std::function<unsigned int(const Cell &)> &degree_of,
                 std::shared_ptr<const Space> &made) const
{
  if (!made)
  {
    if (!quadratic)
      quadratic = partition->to_workers(forest->quadratic_space());
    std::vector<unsigned int> degrees(owned_cells->size());
    std::transform(owned_cells->begin(), owned_cells->end(), degrees.begin(), degree_of);
    made = std::make_shared<const Space>(number_nodes(*quadratic, owned_cells, std::move(degrees)));
  }
  return made;
}

std::shared_ptr<const Space> Mesh::space() const
{
  return space_with([](const Cell &cell) { return cell.degree; }, own);
}

std::shared_ptr<const Space> Mesh::richer_space() const
{
  return space_with([](const Cell &cell) { return cell.degree + 1; }, richer);
}

std::shared_ptr<const Space> Mesh::linear_space() const
{
  return space_with([](const Cell &) { return 1U; }, linear);
}

void Mesh::set_degrees(const std::function<unsigned int(const Cell &)> &degree_of)
{
  std::vector<Cell> cells(owned_cells->begin(), owned_cells->end());
  for (Cell &cell : cells)
    cell.degree = degree_of(cell);
  set_cells(std::move(cells));
}

void Mesh::adapt(const std::vector<Mark> &marks, const NodalVectors &vectors)
{
  const Space *before = vectors.empty() ? nullptr : space().get();
  std::vector<Forest::Record> records;
  records.reserve(owned_cells->size());
  for (std::size_t c = 0; c < owned_cells->size(); ++c)
    records.emplace_back(pack_cell((*owned_cells)[c], c, before, vectors))
        .push_back(static_cast<double>(marks[c]));
  quadratic.reset();
  records = partition->to_forest(std::move(records));
  std::vector<Mark> marks_of_leaves;
  for (Forest::Record &record : records)
  {
    marks_of_leaves.push_back(static_cast<Mark>(record.back()));
    record.pop_back();
  }
  records = forest->adapt(marks_of_leaves, std::move(records));

  const auto degree_of = [&](const Forest::Record &record)
  { return inherited_degree(record, dim, vectors.size()); };
  std::vector<unsigned int> degrees(records.size());
  std::transform(records.begin(), records.end(), degrees.begin(), degree_of);
  share_out(degrees);
  records = partition->to_workers(std::move(records));
  const std::vector<Forest::Leaf> leaves = partition->to_workers(forest->leaves());
  std::vector<Cell> cells;
  cells.reserve(leaves.size());
  for (std::size_t c = 0; c < leaves.size(); ++c)
    cells.emplace_back(factory.make(leaves[c])).degree = degree_of(records[c]);
  set_cells(std::move(cells));
  if (vectors.empty())
    return;

  const Space &after = *space();
  for (std::vector<double> *vector : vectors)
    vector->assign(after.node_count, 0.);
  for (std::size_t c = 0; c < records.size(); ++c)
    unpack_cell(records[c], after, c, vectors);
  for (std::vector<double> *vector : vectors)
    after.make_continuous(*vector);
}
} // namespace amphase
