#pragma once

#include "equations/wave.h"

#include <amphase/discretization/field.h>

namespace amphase
{
/// The sum of some waves, as postprocessors see it. Collective.
///
/// Each wave has a mesh, a carrier and a formulation of its own, and their loads add up to `whole`.
/// The field has the first wave's cells, and the others' meshes must cover them. Integrals over
/// faces adapt to the sum; those over the volume take the first wave's Gauss points.
/// The last of the waves are the field's arrivals, as many as there are `arrival_names`.
std::shared_ptr<const Field> sum_of(std::vector<Wave> waves, const Load &whole, double tolerance,
                                    std::vector<std::string> arrival_names = {});

/// The first wave of such a field, or of a view of one.
const Wave &wave_of(const Field &field);

inline std::shared_ptr<const Field> field_of(const Wave &wave, const double tolerance)
{
  return sum_of({wave}, *wave.load, tolerance);
}
} // namespace amphase
