#pragma once

#include <amphase/discretization/field.h>

#include <vector>

namespace amphase
{
/// Says where to refine. When to stop is for the error estimate alone. A plugin kind.
class RefinementCriterion
{
public:
  struct Context
  {
    Dimension dimension;
  };

  /// Squared measures of error, one for each of the field's cells.
  struct Evidence
  {
    /// What a solution of one degree more adds to amplitude and phase, with an allowance for the
    /// error that the cell sends downstream.
    const std::vector<double> &surplus;
    /// The jumps of ∇φ across the cell's faces, weighted by the amplitude, and those of ∇A.
    const std::vector<double> &jumps;
  };

  virtual ~RefinementCriterion() = default;

  /// A squared indicator for each of the field's cells; only their ratios matter. Collective.
  virtual std::vector<double> indicate(const Field &field, const Evidence &evidence) const = 0;
};
} // namespace amphase
