#pragma once

namespace amphase
{
/// OpenBLAS allocates its workspace at its first call, and tries for ever if that fails. This makes
/// that call, or throws std::bad_alloc if there is no room.
void reserve_blas_workspace();
} // namespace amphase
