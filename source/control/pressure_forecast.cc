#include "control/pressure_forecast.h"

#include "control/strata_plan.h"
#include "discretization/layer_plan.h"
#include "geometry/strata/strata.h"

namespace amphase
{
namespace
{
constexpr double cells_across_layer = 2.;
/// More coarse cells must save this much, since each is dearer than one that comes from a split.
constexpr double worth_a_step = 0.95;
/// A shell's fronts are smaller than those of a block with as many nodes.
constexpr double share_of_factors_in_shell = 0.2;

/// A coarse cell, in radians of its wave.
struct Block
{
  double along = 0.;
  double across = 0.;
  bool is_solid = false;
  /// How many of its faces have a layer.
  unsigned int layers = 0;
  /// The levels that the geometry asks for.
  unsigned int levels = 0;
};

unsigned int layers_on(const CoarseCell &cell, const Problem &problem)
{
  return std::count_if(cell.boundaries.begin(), cell.boundaries.begin() + 2L * problem.dim,
                       [&](const int boundary)
                       { return boundary >= 0 && problem.roles[boundary].layer != nullptr; });
}

std::vector<Block> blocks_of(const SolverInput &input, const Problem &problem)
{
  const CoarseMesh &mesh = input.usual_mesh;
  const unsigned int corners = 1U << problem.dim;
  std::vector<Block> blocks;
  for (const CoarseCell &cell : mesh.cells)
  {
    Block block{0., 0., problem.solids[cell.region].has_value(), layers_on(cell, problem),
                cell.initial_refinements + input.settings.initial_refinements};
    const auto corner = [&](const unsigned int v) { return mesh.vertices[cell.vertices[v]]; };
    const double wavenumber =
        block.is_solid ? 0.
                       : problem.medium(cell.region, 0.5 * (corner(0) + corner(corners - 1)))
                             .wavenumber.real();
    for (unsigned int d = 0; d < problem.dim; ++d)
      for (unsigned int v = 0; v < corners; ++v)
      {
        double &phase = d == 0 ? block.along : block.across;
        phase = std::max(phase, wavenumber * length(corner(v ^ (1U << d)) - corner(v)));
      }
    blocks.push_back(block);
  }
  return blocks;
}

MeshSize size_of(const std::vector<Block> &blocks, const WaveSizing &sizing,
                 const Proportions &proportions, const unsigned int dim)
{
  MeshSize size;
  for (const Block &block : blocks)
  {
    const double parts = std::pow(2., block.levels);
    const auto add = [&](const double cells, const double phase, const bool is_demanding)
    {
      const MeshSize one = sizing.divide(phase / parts, is_demanding).size;
      const double count =
          cells * std::pow(proportions.across_rays, dim - 1) * std::pow(parts, dim);
      size.cost += count * one.cost;
      size.nodes += count * one.nodes;
    };
    const double across = block.across / proportions.across_rays;
    add(proportions.along_rays * (block.is_solid ? dim : 1.),
        std::max(block.along / proportions.along_rays, across), block.is_solid);
    if (block.layers > 0)
      add(cells_across_layer * block.layers, across, true);
  }
  size.cost += CostModel(dim, Formulation::pressure).of_factors(size.nodes);
  return size;
}

/// Where the geometry makes the fluid about one cell thick, the cells multiply only along it.
MeshSize size_of_shell(const std::vector<Block> &blocks, const WaveSizing &sizing,
                       const unsigned int degree)
{
  double cells = 0.;
  for (const Block &block : blocks)
    cells += (1. + usual_cells_across(degree) * block.layers) * std::pow(8., block.levels) *
             std::max(1., std::pow(block.across / sizing.usual_phase(), 2));
  const CostModel costs(3, Formulation::pressure);
  const double nodes = cells * std::pow(degree, 3);
  return {cells * costs.of_cell(degree) + costs.of_factors(nodes, share_of_factors_in_shell),
          nodes};
}

/// Strata are cut to the waves both ways.
MeshSize size_of_strata(const Strata &strata, const Problem &problem, const Settings &settings,
                        const Plan &plan)
{
  auto [columns, rows] = strata.counts_for(request_for(problem, settings, plan));
  for (const Strata::Side side : {Strata::top, Strata::bottom})
    if (problem.roles[side].layer != nullptr)
      rows += plan.proportions.across_layers * cells_across_layer;
  return {columns * rows * CostModel(2, Formulation::pressure).of_cell(plan.degree),
          columns * rows * plan.degree * plan.degree};
}
} // namespace

PressureForecast forecast_pressure_form(const SolverInput &input, const Problem &problem,
                                        const unsigned int degree)
{
  PressureForecast best;
  best.plan.formulation = Formulation::pressure;
  best.plan.degree = degree;
  best.plan.design_frequency = problem.frequency;
  if (const Strata *strata = Strata::of(input.geometry.get()))
  {
    best.plan = fitted_to_strata(input, problem, best.plan);
    best.size = size_of_strata(*strata, problem, input.settings, best.plan);
    return best;
  }
  std::vector<Block> blocks;
  input.communicator.fail_together([&] { blocks = blocks_of(input, problem); });
  const WaveSizing sizing(problem, input.settings, best.plan, blocks.size());
  if (input.geometry->fits_waves())
  {
    best.size = size_of_shell(blocks, sizing, degree);
    return best;
  }
  best.size = size_of(blocks, sizing, {}, problem.dim);
  if (!input.geometry->follows_rays() || input.settings.cycles ||
      input.settings.strategy == RefinementStrategy::uniform)
    return best;

  const std::vector<double> factors{1., 1.5, 2., 3., 4., 6., 8., 12.};
  for (const double along : factors)
    for (const double across : factors)
      if (const MeshSize size = size_of(blocks, sizing, {along, across}, problem.dim);
          size.cost < worth_a_step * best.size.cost)
      {
        best.size = size;
        best.plan.proportions = {along, across};
      }
  return best;
}

double count_cells_with_layers(const CoarseMesh &mesh, const Problem &problem)
{
  double count = 0.;
  for (const CoarseCell &cell : mesh.cells)
    count += (1. + cells_across_layer * layers_on(cell, problem)) *
             std::pow(2., problem.dim * cell.initial_refinements);
  return count;
}
} // namespace amphase
