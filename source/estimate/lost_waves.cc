#include "estimate/lost_waves.h"

#include "equations/terms/helmholtz_cell.h"
#include "estimate/influence.h"

namespace amphase
{
namespace
{
/// If the higher degree leaves this share of what was absorbed, or more, all of that counts as a
/// wave. Below it the residual is the elements' own, and counts less and less.
constexpr double share_of_a_wave = 0.5;
} // namespace

std::vector<double> find_lost_waves(const Wave &wave, const Wave &richer)
{
  std::vector<double> lost(wave.space->cells->size());
  if (!wave.has_phase())
    return lost;
  auto plain = HelmholtzCell::for_each_degree(wave, Assembly::residual);
  auto enriched = HelmholtzCell::for_each_degree(richer, Assembly::residual);
  for (const std::size_t c : wave.space->cells->in(Zone::fluid))
  {
    const auto absorbed = [c](HelmholtzCell &cell)
    {
      cell.move_to(c);
      return cell.absorbed_by_stabilisation();
    };
    const double before = absorbed(plain[wave.space->degree_of(c)]);
    const double after = absorbed(enriched[richer.space->degree_of(c)]);
    if (after > 0.)
      lost[c] = after * typical_path(*wave.problem, wave.space->cell(c)) *
                std::min(1., std::pow(after / (share_of_a_wave * before), 2));
  }
  return lost;
}
} // namespace amphase
