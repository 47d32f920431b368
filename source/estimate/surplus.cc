#include "estimate/surplus.h"

#include "estimate/influence.h"
#include "estimate/legendre_modes.h"
#include "mesh/by_degree.h"

namespace amphase
{
namespace
{
/// A singularity disturbs the whole field by more than it shows. In a plane it is cheap to cure.
constexpr double corner_weight_in_plane = 9.;
constexpr double corner_weight_in_space = 2.;
/// How far the mode at a vertex must lie above the cell's mean. Less would take a smooth field that
/// varies fast for a singular one.
constexpr double least_concentration = 3.5;
/// For each degree: the phase across a cell up to which a singularity stands out from the waves.
constexpr double resolved_phase = 1.5;
/// Modes fall unevenly, so the phase may explain a top mode that is this much above its forecast.
constexpr double slack_of_phase = 10.;

/// A smooth field has much the same top mode on all lines of nodes. A singular one has it on those
/// through one vertex.
std::optional<unsigned int> find_corner(const LegendreModes &modes, const Space &space,
                                        const std::size_t c, const std::vector<Complex> &local)
{
  const double degree = space.degree_of(c);
  double largest =
      std::max(least_concentration, 0.25 * degree * (degree + 1.)) * modes.summed_square(local, 0);
  std::optional<unsigned int> found;
  for (unsigned int vertex = 0; vertex < 1U << space.dim; ++vertex)
    if (const double square = modes.square_at_vertex(local, vertex); square > largest)
    {
      largest = square;
      found = vertex;
    }
  return found;
}

/// The ratio of the mean squares of successive modes, from `below` the highest down. A field that
/// is even or odd in a cell has only every other mode.
double decay_of(const LegendreModes &modes, const std::vector<Complex> &local,
                const unsigned int degree, const unsigned int below)
{
  const double top = modes.summed_square(local, below);
  double decay = top / modes.summed_square(local, below + 1);
  if (degree > below + 2)
    decay = std::max(decay, std::sqrt(top / modes.summed_square(local, below + 2)));
  return decay < 1. ? decay : 1.;
}

/// Where the phase holds the lower modes, the amplitude has only the top one, which the phase
/// lacks. That part falls as the phase's own modes do.
double decay_with_phase(const LegendreModes &modes, const Wave &richer, const std::size_t c,
                        const std::vector<Complex> &amplitude)
{
  const unsigned int degree = richer.space->degree_of(c);
  const double of_amplitude = decay_of(modes, amplitude, degree, 0);
  if (!richer.has_phase())
    return of_amplitude;
  std::vector<Complex> phase(amplitude.size());
  for (std::size_t i = 0; i < phase.size(); ++i)
    phase[i] = richer.phase[richer.space->nodes_of(c)[i]];
  const double of_phase = decay_of(modes, phase, degree, 1);
  const double explained = slack_of_phase * of_phase * modes.summed_square(phase, 1) *
                           modes.mean_square(amplitude, 0, degree) /
                           modes.summed_square(amplitude, 0);
  const double share = explained < 1. ? explained : 1.;
  return std::min(of_amplitude, share * of_phase + (1. - share) * of_amplitude);
}

void add_top_mode(const LegendreModes &modes, const unsigned int dim,
                  const std::vector<Complex> &local, Surplus &surplus)
{
  for (unsigned int d = 0; d < dim; ++d)
    (d == 0 ? surplus.along : surplus.across) += modes.mean_square(local, d);
}

/// That of the components, each by its top mode.
Surplus surplus_of_solid(const LegendreModes &modes, const Wave &richer, const std::size_t c)
{
  Surplus surplus;
  double next = 0.;
  std::vector<Complex> local;
  for (const std::vector<Complex> &component : richer.displacement)
  {
    richer.space->gather(c, component, local);
    add_top_mode(modes, richer.space->dim, local, surplus);
    next += modes.summed_square(local, 0) * decay_of(modes, local, richer.space->degree_of(c), 0);
  }
  surplus.decay = surplus.total() > 0. ? next / surplus.total() : 1.;
  return surplus;
}

/// Singularities sit on boundaries and between regions, and show in cells that resolve the waves.
bool may_be_singular(const Problem &problem, const Cell &cell, const unsigned int degree)
{
  if (cell.zone != Zone::fluid ||
      problem.largest_wavenumber * cell.size() > resolved_phase * degree)
    return false;
  for (unsigned int face = 0; face < 2 * problem.dim; ++face)
    if (cell.boundaries[face] >= 0 || cell.neighbour_regions[face] != cell.region)
      return true;
  return false;
}
} // namespace

std::vector<Surplus> find_surplus(const Problem &problem, const Wave &richer)
{
  const Space &space = *richer.space;
  ByDegree<LegendreModes> modes([&](const unsigned int degree)
                                { return LegendreModes(space.dim, degree); });
  std::vector<Surplus> surplus(space.cells->size());
  for (const std::size_t c : space.cells->in(Zone::solid))
    surplus[c] = surplus_of_solid(modes[space.degree_of(c)], richer, c);
  std::vector<Complex> local;
  for (const std::size_t c : space.cells->in_fluid_and_layers())
  {
    const LegendreModes &own = modes[space.degree_of(c)];
    space.gather(c, richer.amplitude, local);
    add_top_mode(own, space.dim, local, surplus[c]);
    surplus[c].decay = decay_with_phase(own, richer, c, local);
    if (may_be_singular(problem, space.cell(c), space.degree_of(c)))
      surplus[c].corner = find_corner(own, space, c, local);
  }
  const double corner_weight = space.dim == 2 ? corner_weight_in_plane : corner_weight_in_space;
  for (std::size_t c = 0; c < surplus.size(); ++c)
    surplus[c].scale(influence_of(problem, space.cell(c)) *
                     (surplus[c].corner ? corner_weight : 1.));
  return surplus;
}

double scale_to(const double target, const Cells::Indices &cells, const Communicator &communicator,
                std::vector<Surplus> &surplus)
{
  double sum = 0.;
  for (const std::size_t c : cells)
    sum += surplus[c].total();
  sum = communicator.sum(sum);
  for (const std::size_t c : cells)
    surplus[c].scale(sum > 0. ? target / sum : 1.);
  return sum;
}
} // namespace amphase
