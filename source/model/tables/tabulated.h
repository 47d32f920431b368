#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// A medium or condition that may come from a table, whose points should fit the geometry.
class Tabulated
{
public:
  virtual ~Tabulated() = default;

  /// Throws InputError if the table does not suit `position`, in a model `model_size` across.
  virtual void check_fit(const Point &position, double model_size) const = 0;
};
} // namespace amphase
