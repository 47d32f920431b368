#pragma once

#include "solver/matrix.h"

#include <memory>

namespace amphase
{
/// This rank's rows of a matrix, followed by some rings of its neighbours' rows.
class Subdomain
{
public:
  Subdomain(const Matrix &matrix, unsigned int ring_count);
  ~Subdomain();

  /// Columns are the subdomain's own indices, or −1 outside it.
  RowSource rows() const;
  /// 0 for an owned row, and from 1 upward in the overlap.
  unsigned int ring_of(int row) const;
  /// Collective. Appends the overlap's values to the owned ones.
  void extend(Vector &values) const;

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};
} // namespace amphase
