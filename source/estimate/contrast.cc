#include "estimate/contrast.h"

#include "estimate/skipped_modes.h"
#include "field/field_of_waves.h"

namespace amphase
{
Differences Differences::between(const Wave &wave, const Wave &richer)
{
  Differences differences{compare(wave, richer), {}, {}};
  wave.space->communicator.fail_together(
      [&]
      {
        differences.surplus = find_surplus(*wave.problem, richer);
        differences.skipped = find_skipped_modes(richer);
      });
  return differences;
}

void Differences::add(const double weight, const Differences &other)
{
  comparison.pressure += weight * other.comparison.pressure;
  comparison.pressure_difference += weight * other.comparison.pressure_difference;
  comparison.displacement += weight * other.comparison.displacement;
  comparison.displacement_difference += weight * other.comparison.displacement_difference;
  comparison.volume = other.comparison.volume;
  surplus.resize(other.surplus.size());
  skipped.resize(other.skipped.size());
  for (std::size_t c = 0; c < surplus.size(); ++c)
    surplus[c].add(weight, other.surplus[c]);
  for (std::size_t c = 0; c < skipped.size(); ++c)
    skipped[c] += weight * other.skipped[c];
}

Contrast contrast_of(const Wave &wave, const Wave &richer, const double tolerance)
{
  Differences differences = Differences::between(wave, richer);
  const double squared_norm = differences.comparison.pressure;
  return {wave,
          richer,
          squared_norm,
          std::move(differences),
          field_of(wave, tolerance),
          field_of(richer, tolerance)};
}
} // namespace amphase
