#pragma once

#include "problem/problem.h"

namespace amphase
{
/// The far field of a multipole of order n is (ka)ⁿ of what its near field's terms are, so a small
/// body needs more digits than the tolerance says. These are factors, at most 1, on the errors that
/// refinement does not lower.
struct Cancellation
{
  /// For cells' mappings, whose errors the estimate cannot see.
  double mapping = 1.;
  /// For iterative solvers.
  double iterations = 1.;
};

/// From the size a of the walls that are no mirrors. Without an exterior field nothing cancels.
/// For this factor on the problem's frequency.
Cancellation find_cancellation(const Problem &problem, const CoarseMesh &mesh,
                               double frequency_factor = 1.);
} // namespace amphase
