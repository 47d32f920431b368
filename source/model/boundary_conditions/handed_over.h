#pragma once

#include <amphase/model/boundary_condition.h>

namespace amphase
{
/// A condition whose datum comes from a wave that was solved before also derives from this.
class HandedOver
{
public:
  virtual ~HandedOver() = default;

  /// Null for any other condition.
  static const HandedOver *of(const BoundaryCondition *condition)
  {
    return dynamic_cast<const HandedOver *>(condition);
  }

  /// That wave's carrier, which is smooth where the datum's own phase may not be.
  virtual double guiding_phase(const BoundaryPoint &point) const = 0;
  /// The relative size of the kinks that its cells leave in the datum.
  virtual double roughness() const = 0;
};
} // namespace amphase
