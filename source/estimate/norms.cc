#include "estimate/norms.h"

#include "equations/wave_values.h"
#include "problem/layer_cells.h"

namespace amphase
{
namespace
{
/// The squared norms of the richer pressure, of its difference, of the incident wave, and of 1.
std::vector<double> compare_pressures(const Wave &wave, const Wave &richer)
{
  const KnownField &known = wave.load->known();
  CellQuadrature quadrature(*richer.space, wave.problem->dimension, 1);
  WaveValues values;
  WaveValues better;
  std::vector<double> sums(4);
  for (const std::size_t c : wave.space->cells->in(Zone::fluid))
  {
    const Mapping &points = quadrature.in(c);
    values.move_to(wave, c, points.grid, 0);
    better.move_to(richer, c, points.grid, 0);
    for (unsigned int q = 0; q < points.size(); ++q)
    {
      const Point &x = points.position(q);
      const Complex pressure = better.pressure(q);
      const double volume = points.volume(q);
      sums[0] += volume * std::norm(pressure + known.radiated_in(wave.space->cell(c), x).pressure);
      sums[1] += volume * std::norm(pressure - values.pressure(q));
      sums[2] += volume * std::norm(known.incident(x).pressure);
      sums[3] += volume;
    }
  }
  wave.space->communicator.sum(sums);
  return sums;
}

std::vector<double> compare_displacements(const Wave &wave, const Wave &richer)
{
  CellQuadrature quadrature(*richer.space, wave.problem->dimension, 1);
  std::vector<double> sums(2);
  for (const std::size_t c : wave.space->cells->in(Zone::solid))
  {
    if (lies_in_layer(wave.space->cell(c)))
      continue;
    const Mapping &points = quadrature.in(c);
    for (unsigned int d = 0; d < wave.displacement.size(); ++d)
    {
      const auto values_of = [&](const Wave &which)
      {
        std::vector<Complex> local;
        std::vector<Jet<Complex>> jets;
        which.space->gather(c, which.displacement[d], local);
        evaluate(Basis(which.space->degree_of(c), points.grid), local.data(), 0, jets);
        return jets;
      };
      const std::vector<Jet<Complex>> values = values_of(wave);
      const std::vector<Jet<Complex>> better = values_of(richer);
      for (unsigned int q = 0; q < points.size(); ++q)
      {
        sums[0] += points.volume(q) * std::norm(better[q].value);
        sums[1] += points.volume(q) * std::norm(better[q].value - values[q].value);
      }
    }
  }
  wave.space->communicator.sum(sums);
  return sums;
}
} // namespace

Comparison compare(const Wave &wave, const Wave &richer)
{
  const std::vector<double> fluid = compare_pressures(wave, richer);
  const std::vector<double> solid = compare_displacements(wave, richer);
  const double round_off = faintest_scatter * faintest_scatter * fluid[2];
  return {std::max(fluid[0], round_off), fluid[1], solid[0], solid[1],
          fluid[0] < round_off,          fluid[3]};
}

double true_error(const Wave &wave)
{
  CellQuadrature quadrature(*wave.space, wave.problem->dimension, 2);
  WaveValues values;
  std::vector<double> sums(2);
  wave.space->communicator.fail_together(
      [&]
      {
        for (const std::size_t c : wave.space->cells->in(Zone::fluid))
        {
          const Mapping &points = quadrature.in(c);
          values.move_to(wave, c, points.grid, 0);
          for (unsigned int q = 0; q < points.size(); ++q)
          {
            const Point &x = points.position(q);
            const Complex exact = wave.load->model().exact_solution(x, wave.problem->frequency);
            const Complex pressure = values.pressure(q) + wave.load->known().radiated(x).pressure;
            sums[0] += points.volume(q) * std::norm(pressure - exact);
            sums[1] += points.volume(q) * std::norm(exact);
          }
        }
      });
  wave.space->communicator.sum(sums);
  return relative(sums[0], sums[1]);
}
} // namespace amphase
