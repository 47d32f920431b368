#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// What the size of a direct solver's factors depends on. The defaults suit a large model.
struct Fill
{
  bool is_symmetric = false;
  /// The mesh's thickness.
  double cells_across = 14.;
};

/// About the peak memory of a solve with its error estimate, per real unknown of a fluid.
double bytes_per_unknown(Dimension dimension, double degree, bool is_direct, Fill fill = {});
} // namespace amphase
