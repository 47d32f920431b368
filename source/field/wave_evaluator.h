#pragma once

#include "equations/wave.h"
#include "mesh/locator.h"
#include "mesh/mapping.h"

#include <mutex>

namespace amphase
{
/// A wave at single points of this rank's cells. Nothing here communicates.
class WaveEvaluator
{
public:
  /// `layer_defect` is that of `find_slope_defect`. `slack` is the locator's.
  WaveEvaluator(Wave wave, std::vector<Complex> layer_defect, double slack);

  const Wave &wave() const { return own; }

  /// These are as in `Field`, but leave the dissipation out.
  Placement placement(const Location &location) const;
  FieldValue value(const Location &location) const;
  std::optional<Location> locate(const Point &position, Zone preferred) const;
  Complex slope_defect(const Location &location, const Point &outward_normal) const;

  /// Minus the angular frequency times the time in which the first wave gets there.
  double guiding_phase(const Location &location) const;

  /// The pressure beside a point source, whose singularity is out of phase with its flow.
  Complex pressure_beside(const Location &location, const Point &source) const;

private:
  FieldValue in_fluid(const Location &location, const Point &position,
                      const Frame<double> &frame) const;
  FieldValue in_solid(const Location &location, const Frame<double> &frame) const;
  Complex recovered_defect(const Location &location, unsigned int face) const;
  Basis basis_at(const Location &location) const;

  Wave own;
  const Problem &problem;
  std::vector<Complex> layer_defect;
  double slack;
  /// Made when first needed: most meshes on the way to the last are never searched.
  mutable std::optional<Locator> locator;
  mutable std::once_flag locator_made;
};
} // namespace amphase
