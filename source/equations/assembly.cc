#include "equations/assembly.h"

#include "base/activity.h"
#include "equations/terms/coupling.h"
#include "equations/terms/fluid.h"
#include "equations/terms/layers.h"
#include "equations/terms/solids.h"
#include "equations/terms/walls.h"

namespace amphase
{
namespace
{
void for_terms(const Communicator &communicator, const std::function<void(const Term &)> &work)
{
  communicator.fail_together(
      [&]
      {
        work(FluidTerm());
        work(WallTerm());
        work(LayerTerm());
        work(SolidTerm());
        work(CouplingTerm());
      });
}
} // namespace

void add_terms(const Wave &wave, Assembler &assembler)
{
  const Activity activity("integrating");
  for_terms(wave.space->communicator, [&](const Term &term) { term.assemble(wave, assembler); });
}

void assemble(const Wave &wave, const Assembly what, System &system)
{
  assert(wave.space == system.unknowns.space && (what != Assembly::newton || wave.is_polar()));
  system.start(what, wave.amplitude);
  add_terms(wave, system);
  system.finish();
}

std::vector<std::vector<double>> impose_fixed_values(Wave &wave)
{
  const Space &space = *wave.space;
  const std::size_t slots = 1 + wave.displacement.size();
  Prescriptions prescriptions{{slots, std::vector<Complex>(space.node_count)},
                              {slots, std::vector<double>(space.node_count)}};
  for_terms(space.communicator, [&](const Term &term) { term.prescribe(wave, prescriptions); });
  for (unsigned int slot = 0; slot < slots; ++slot)
  {
    space.combine_by_sum(prescriptions.sums[slot]);
    space.combine(prescriptions.counts[slot], Space::Combination::sum);
    for (int node = 0; node < space.owned_count; ++node)
      if (const double count = prescriptions.counts[slot][node]; count > 0.)
        wave.prescribe({node, slot}, prescriptions.sums[slot][node] / count);
  }
  wave.make_continuous();
  return std::move(prescriptions.counts);
}

void advance(Wave &wave, const Unknowns &unknowns, const Vector &step, const double fraction)
{
  assert(static_cast<int>(step.size()) == unknowns.layout.owned);
  for (unsigned int slot = 0; slot < unknowns.slot_count(); ++slot)
    for (int node = 0; node < wave.space->owned_count; ++node)
      if (const int unknown = unknowns.index({node, slot}); unknown != Unknowns::none)
        wave.add({node, slot}, fraction * step[unknown]);
  wave.make_continuous();
}
} // namespace amphase
