#pragma once

#include "solver/layout.h"

#include <memory>

namespace amphase
{
/// The distributed map z ↦ H z + C z̄, held in Trilinos matrices. C is there for Newton's method,
/// whose Jacobian is nearly but not quite complex-linear; preconditioners look at H alone.
class Matrix
{
public:
  /// Each list of `couplings` holds local indices that are all coupled to one another.
  Matrix(const Layout &layout, const IndexLists &couplings);
  ~Matrix();

  void set_zero(bool with_conjugate_part);
  /// Adds dense row-major blocks, with rows and columns at `indices`, skipping negative ones.
  void add(const std::vector<int> &indices, const Complex *linear, const Complex *conjugate);
  /// Sends ghost rows to their owners, and puts a one on the diagonal of empty rows.
  void finish();

  /// Adds the ghost entries of `local` to their owners', and drops them.
  void collect(std::vector<Complex> &local) const;

  void apply(const Vector &source, Vector &result) const;
  void apply_linear_part(const Vector &source, Vector &result) const;
  bool is_complex_linear() const;
  const Vector &diagonal() const;
  const Layout &layout() const;
  /// The owned rows of H, with global column indices.
  RowSource rows() const;

  struct Storage;
  const Storage &storage() const { return *stored; }

private:
  std::unique_ptr<Storage> stored;
};
} // namespace amphase
