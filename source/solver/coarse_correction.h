#pragma once

#include "solver/guidance.h"
#include "solver/matrix.h"

#include <memory>

namespace amphase
{
/// Restricts a residual to degree 1, applies one V-cycle of Trilinos ML there, and prolongs it.
class CoarseCorrection
{
public:
  CoarseCorrection(const Matrix &matrix, const Guidance &guidance);
  ~CoarseCorrection();

  void apply(const Vector &residual, Vector &correction) const;
  unsigned int level_count() const;

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};
} // namespace amphase
