#include "estimate/norms.h"

#include "equations/wave_values.h"
#include "mesh/mapping.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// A scattered field below this share of the incident wave is round-off: the wave has met nothing.
constexpr double faintest_scatter = 1e-10;

/// A point source's square is barely integrable, so a point that falls near one must not count.
Complex blurred_sources(const Problem &problem, const Cell &cell, const Point &position)
{
  return problem.known.radiated(position, 0.05 * cell.size()).pressure;
}

void evaluate_in(const Space &space, const std::size_t cell, const Basis &basis,
                 const std::vector<Complex> &nodal, std::vector<Jet<Complex>> &jets)
{
  std::vector<Complex> local;
  space.gather(cell, nodal, local);
  evaluate(basis, local.data(), 0, jets);
}
} // namespace

Comparison compare(const Problem &problem, const State &state, const State &richer)
{
  const Space &space = *state.space;
  Mapping mapping(problem.dimension, Grid::gauss(space.dim, richer.space->degree + 1), 1);
  const Basis basis(space.degree, mapping.grid);
  const Basis richer_basis(richer.space->degree, mapping.grid);
  StateValues values;
  StateValues richer_values;
  std::vector<double> sums(5);
  std::vector<double> differences(space.cells->size());
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const Cell &cell = (*space.cells)[c];
    if (cell.is_layer())
      continue;
    mapping.move_to(cell);
    const auto weight = [&](const unsigned int q)
    { return mapping.grid.weight(q) * mapping.frames[q].volume; };
    if (!problem.is_solid(cell.region))
    {
      values.move_to(state, c, basis, 0);
      richer_values.move_to(richer, c, richer_basis, 0);
      for (unsigned int q = 0; q < mapping.grid.size(); ++q)
      {
        const Complex better = richer_values.pressure(q);
        sums[0] +=
            weight(q) * std::norm(better + blurred_sources(problem, cell, mapping.position(q)));
        sums[4] += weight(q) * std::norm(faintest_scatter *
                                         problem.known.incident(mapping.position(q)).pressure);
        differences[c] += weight(q) * std::norm(better - values.pressure(q));
      }
      sums[1] += differences[c];
      continue;
    }
    for (unsigned int d = 0; d < space.dim; ++d)
    {
      evaluate_in(space, c, basis, state.displacement[d], values.amplitude);
      evaluate_in(*richer.space, c, richer_basis, richer.displacement[d], richer_values.amplitude);
      for (unsigned int q = 0; q < mapping.grid.size(); ++q)
      {
        const Complex better = richer_values.amplitude[q].value;
        sums[2] += weight(q) * std::norm(better);
        sums[3] += weight(q) * std::norm(better - values.amplitude[q].value);
      }
    }
  }
  space.communicator.sum(sums);
  return {std::max(sums[0], sums[4]), sums[1],          sums[2], sums[3],
          std::move(differences),     sums[0] < sums[4]};
}

double true_error(const Problem &problem, const State &state)
{
  const Space &space = *state.space;
  Mapping mapping(problem.dimension, Grid::gauss(space.dim, space.degree + 2), 1);
  const Basis basis(space.degree, mapping.grid);
  StateValues values;
  std::vector<double> sums(2);
  const auto add_cell = [&](const std::size_t c, const Cell &cell)
  {
    mapping.move_to(cell);
    values.move_to(state, c, basis, 0);
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
    {
      const Point &x = mapping.position(q);
      const double weight = mapping.grid.weight(q) * mapping.frames[q].volume;
      const Complex exact = problem.model.exact_solution(x, problem.frequency);
      sums[0] +=
          weight * std::norm(values.pressure(q) + problem.known.radiated(x).pressure - exact);
      sums[1] += weight * std::norm(exact);
    }
  };
  space.communicator.fail_together(
      [&]
      {
        for (std::size_t c = 0; c < space.cells->size(); ++c)
          if (const Cell &cell = (*space.cells)[c];
              !cell.is_layer() && !problem.is_solid(cell.region))
            add_cell(c, cell);
      });
  space.communicator.sum(sums);
  return relative(sums[0], sums[1]);
}
} // namespace amphase
