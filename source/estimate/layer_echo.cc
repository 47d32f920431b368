#include "estimate/layer_echo.h"

#include "estimate/influence.h"
#include "mesh/mapping.h"

namespace amphase
{
namespace
{
/// Longer cells carry no echo, and their error at the wall would pass for one.
constexpr double longest_phase_per_node = 3.;

bool carries_echo(const Wave &richer, const std::size_t c)
{
  return richer.problem->largest_wavenumber * richer.space->cell(c).extents[0] <
         longest_phase_per_node * richer.space->degree_of(c);
}

double depth_of_half_decay(const LayerStretching &layer)
{
  double depth = 0.5;
  for (int halving = 2; halving < 20; ++halving)
    depth += std::ldexp(layer.decay(depth)[0] < 0.5 * layer.total_decay ? 1. : -1., -halving);
  return depth;
}

/// |p|², or in a solid |u|², at the points of a grid.
std::vector<double> squares_on(const Wave &wave, const std::size_t c, const Grid &grid)
{
  std::vector<double> squares(grid.size());
  const Basis basis(wave.space->degree_of(c), grid);
  std::vector<Complex> local;
  std::vector<Jet<Complex>> values;
  const auto add = [&](const std::vector<Complex> &nodal)
  {
    wave.space->gather(c, nodal, local);
    evaluate(basis, local.data(), 0, values);
    for (unsigned int q = 0; q < grid.size(); ++q)
      squares[q] += std::norm(values[q].value);
  };
  if (wave.space->cell(c).zone == Zone::solid)
    std::for_each(wave.displacement.begin(), wave.displacement.end(), add);
  else
    add(wave.amplitude);
  return squares;
}

/// Their integral over a layer cell's cross-section at a depth; zero if the cell does not reach
/// there.
double square_at_depth(const Wave &wave, const std::size_t c, const double depth)
{
  const Problem &problem = *wave.problem;
  const Cell &cell = wave.space->cell(c);
  if (depth <= cell.depth[0] || depth > cell.depth[1])
    return 0.;
  Grid grid = Grid::gauss(problem.dim, wave.space->degree_of(c) + 1).on_face(1);
  grid.points[0][0] = (depth - cell.depth[0]) / (cell.depth[1] - cell.depth[0]);
  Mapping mapping(problem.dimension, grid, 1);
  mapping.move_to(cell);
  const std::vector<double> squares = squares_on(wave, c, grid);
  double sum = 0.;
  for (unsigned int q = 0; q < grid.size(); ++q)
    sum += grid.weight(q) * mapping.frames[q].area(1, outward_normal(mapping.frames[q], 1)) *
           squares[q];
  return sum;
}

LayerEcho echo_in(const Zone zone, const Problem &problem, const Wave &richer,
                  const double squared_norm)
{
  const LayerStretching &checking = richer.problem->stretching;
  const double halfway = depth_of_half_decay(checking);
  constexpr double at_wall = 1. - 1e-9;
  std::vector<double> squares(2);
  richer.space->communicator.fail_together(
      [&]
      {
        for (const std::size_t c : richer.space->cells->in(zone))
          if (zone == Zone::solid || carries_echo(richer, c))
          {
            squares[0] +=
                typical_path(problem, richer.space->cell(c)) * square_at_depth(richer, c, halfway);
            squares[1] +=
                typical_path(problem, richer.space->cell(c)) * square_at_depth(richer, c, at_wall);
          }
      });
  richer.space->communicator.sum(squares);
  if (!(squares[1] > 0. && squared_norm > 0.))
    return {};

  const double fading = 2. * std::acosh(std::sqrt(std::max(1., squares[0] / squares[1])));
  const double cosine = std::min(1., fading / checking.total_decay);
  const double arriving = 0.5 * std::sqrt(squares[1] / squared_norm) * std::exp(fading);
  const double loss = 2. * cosine * problem.stretching.total_decay;
  // A solid's layer is held at its end, and a fluid's has a radiation condition.
  const double at_end = zone == Zone::solid ? 1. : (1. - cosine) / (1. + cosine);
  return {arriving * std::exp(-loss) * at_end, loss};
}
} // namespace

bool wall_may_echo(const Wave &richer)
{
  const Cells::Indices &layers = richer.space->cells->in(Zone::layer);
  return richer.problem->stretching.ends_in_wall &&
         richer.space->communicator.any(std::any_of(layers.begin(), layers.end(),
                                                    [&](const std::size_t c) {
                                                      return richer.space->cell(c).depth[1] == 1. &&
                                                             carries_echo(richer, c);
                                                    }));
}

LayerEcho find_layer_echo(const Problem &problem, const Wave &richer, const double of_pressure,
                          const double of_displacement)
{
  if (!problem.has_layers() || !richer.problem->stretching.ends_in_wall ||
      problem.stretching.profile != LayerCondition::Profile::linear)
    return {};
  const LayerEcho in_fluid = echo_in(Zone::layer, problem, richer, of_pressure);
  const LayerEcho in_solids =
      problem.has_solids() ? echo_in(Zone::solid, problem, richer, of_displacement) : LayerEcho();
  return in_solids.error > in_fluid.error ? in_solids : in_fluid;
}
} // namespace amphase
