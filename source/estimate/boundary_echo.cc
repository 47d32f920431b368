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
/// Below this, the echo is not worth a pass over the cells.
constexpr double least_share = 0.02;

/// With p = u exp(iφ), the wave along the rays d is u + i d·∇u / (2k). In each cell, this is how
/// much smaller its square is than that of u, if it is smaller.
double square_against_rays(const Wave &wave, const Wave &richer)
{
  const Space &space = *wave.space;
  CellQuadrature quadrature(*richer.space, wave.problem->dimension, 1);
  WaveValues values;
  WaveValues richer_values;
  double sum = 0.;
  for (const std::size_t c : space.cells->in(Zone::fluid))
  {
    const Mapping &mapping = quadrature.in(c);
    values.move_to(wave, c, mapping.grid, 1);
    richer_values.move_to(richer, c, mapping.grid, 1);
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
      excess += mapping.volume(q) *
                (std::norm(u) - std::norm(u + imaginary_unit * along / (2. * ray.slope)));
    }
    sum += std::max(0., excess);
  }
  return space.communicator.sum(sum);
}
} // namespace

double squared_boundary_echo(const Wave &wave, const Wave &richer, const double difference,
                             const double squared_norm)
{
  if (!wave.has_phase() || !(squared_norm > 0.))
    return 0.;
  double reflected = 0.;
  for (const double share : reflected_shares(wave))
    reflected += share * share;
  if (reflected < least_share * difference * difference)
    return 0.;
  return std::min({2. * square_against_rays(wave, richer) / squared_norm, 2. * reflected,
                   largest_share * difference * difference});
}
} // namespace amphase
