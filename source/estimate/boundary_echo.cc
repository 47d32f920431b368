#include "estimate/boundary_echo.h"

#include "equations/wave_values.h"
#include "estimate/boundary_errors.h"
#include "formulation/stabilisation.h"
#include "mesh/mapping.h"

namespace amphase
{
namespace
{
/// Of the squared difference. The rest always counts, so a mistake here halves the estimate at
/// worst.
constexpr double largest_share = 0.75;

/// With p = u exp(iφ), the wave along the rays d is u + i d·∇u / (2k). In each cell, this is how
/// much smaller its square is than that of u, if it is smaller.
double square_against_rays(const Problem &problem, const State &state, const State &richer)
{
  const Space &space = *state.space;
  Mapping mapping(problem.dimension, Grid::gauss(space.dim, richer.space->degree + 1), 1);
  const Basis basis(space.degree, mapping.grid);
  const Basis richer_basis(richer.space->degree, mapping.grid);
  StateValues values;
  StateValues richer_values;
  double sum = 0.;
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const Cell &cell = (*space.cells)[c];
    if (cell.is_layer() || problem.is_solid(cell.region))
      continue;
    mapping.move_to(cell);
    values.move_to(state, c, basis, 1);
    richer_values.move_to(richer, c, richer_basis, 1);
    double excess = 0.;
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
    {
      // The two share their phase.
      const Ray ray = ray_of(values.phase[q].gradient, mapping.frames[q].metric(), 1);
      if (!(ray.slope > 0.))
        continue;
      const Complex u = richer_values.amplitude[q].value - values.amplitude[q].value;
      const Complex along =
          dot(ray.direction, richer_values.amplitude[q].gradient - values.amplitude[q].gradient);
      excess += mapping.grid.weight(q) * mapping.frames[q].volume *
                (std::norm(u) - std::norm(u + imaginary_unit * along / (2. * ray.slope)));
    }
    sum += std::max(0., excess);
  }
  return space.communicator.sum(sum);
}
} // namespace

double squared_boundary_echo(const Problem &problem, const State &state, const State &richer,
                             const double difference, const double squared_norm)
{
  if (state.formulation == Formulation::pressure || !(squared_norm > 0.))
    return 0.;
  double reflected = 0.;
  for (const double share : reflected_shares(problem, state))
    reflected += share * share;
  // Below this, the echo is not worth a pass over the cells.
  if (reflected < 0.02 * difference * difference)
    return 0.;
  return std::min({2. * square_against_rays(problem, state, richer) / squared_norm, 2. * reflected,
                   largest_share * difference * difference});
}
} // namespace amphase
