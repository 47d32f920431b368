#include "solver/blas_workspace.h"

#include <amphase/base/types.h>

#include <cstdlib>
#include <new>

extern "C" void zgesv_(const int *, const int *, amphase::Complex *, const int *, int *,
                       amphase::Complex *, const int *, int *);

namespace amphase
{
void reserve_blas_workspace()
{
  // A little more than OpenBLAS takes. Little of it is ever touched.
  constexpr std::size_t workspace_bytes = 136UL << 20U;
  static bool is_reserved = false;
  if (is_reserved)
    return;
  void *volatile room = std::malloc(workspace_bytes);
  if (room == nullptr)
    throw std::bad_alloc();
  std::free(room);

  const int one = 1;
  Complex matrix = 1.;
  Complex side = 1.;
  int pivot = 0;
  int status = 0;
  zgesv_(&one, &one, &matrix, &one, &pivot, &side, &one, &status);
  is_reserved = true;
}
} // namespace amphase
