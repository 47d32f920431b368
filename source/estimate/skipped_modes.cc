#include "estimate/skipped_modes.h"

#include "estimate/legendre_modes.h"
#include "mesh/by_degree.h"
#include "problem/features/piece.h"

namespace amphase
{
namespace
{
/// A wave's modes fall ever faster, so the next is about this share of what their ratio gives.
constexpr double share_of_geometric = 0.25;
} // namespace

std::vector<double> find_skipped_modes(const Wave &richer)
{
  const Space &space = *richer.space;
  ByDegree<LegendreModes> modes([&](const unsigned int degree)
                                { return LegendreModes(space.dim, degree); });
  std::vector<double> squares(space.cells->size());
  std::vector<Complex> local;
  for (const std::size_t c : space.cells->in(Zone::fluid))
  {
    if (space.degree_of(c) < 3)
      continue;
    const LegendreModes &own = modes[space.degree_of(c)];
    space.gather(c, richer.amplitude, local);
    for (unsigned int d = 0; d < space.dim; ++d)
    {
      const double below = own.mean_square(local, d, 1);
      const double further = own.mean_square(local, d, 3);
      const double next = share_of_geometric * below * (below < further ? below / further : 1.);
      squares[c] += std::max(0., next - own.mean_square(local, d));
    }
    if (const Cell &cell = space.cell(c); squares[c] > 0.)
      squares[c] *= Piece{&cell, cell.key}.measure(richer.problem->dimension);
  }
  return squares;
}
} // namespace amphase
