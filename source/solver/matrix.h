#pragma once

#include "solver/pattern.h"

#include <array>
#include <variant>

namespace amphase
{
/// The distributed map z ↦ H z + C z̄. C is there for Newton's method, whose Jacobian is nearly but
/// not quite complex-linear; preconditioners look at H alone. Trilinos's matrices are real and in
/// double precision, and would take twice the memory.
class Matrix
{
public:
  /// Each list of `couplings` holds local indices that are all coupled to one another.
  Matrix(const Layout &layout, IndexLists couplings);

  /// Discards the entries.
  void set_precision(Precision precision);
  Precision precision() const;

  void set_zero(bool with_conjugate_part);
  /// Leaves H, and frees the memory of C.
  void drop_conjugate_part();
  /// Adds dense row-major blocks, with rows and columns at `indices`, skipping negative ones.
  void add(const std::vector<int> &indices, const Complex *linear, const Complex *conjugate);
  /// Adds ghost rows to their owners', and puts a one on the diagonal of empty rows.
  void finish();

  /// Only a complex-linear matrix can be transposed.
  void apply(const Vector &source, Vector &result, Sense sense = Sense::forward) const;
  /// A copy with Hᵀ in its owned rows, for preconditioners that cannot be transposed. Collective.
  Matrix transposed() const;
  void apply_linear_part(const Vector &source, Vector &result) const;
  bool is_complex_linear() const { return !has_conjugate_part; }
  const Vector &diagonal() const { return diagonal_entries; }
  /// The rows of H, the ghosts' too, with the columns of `pattern`.
  RowSource rows() const;

  const Layout layout;
  const Halo halo;
  const Pattern pattern;
  const Halo column_halo;

private:
  /// The entries of H, and of C.
  template <typename Real>
  using Parts = std::array<std::vector<std::complex<Real>>, 2>;

  void multiply_transposed(const Vector &source, Vector &result) const;
  void multiply(const Vector &source, Vector &result, bool with_conjugate_part) const;

  std::variant<Parts<double>, Parts<float>> entries;
  bool has_conjugate_part = false;
  Vector diagonal_entries;
};
} // namespace amphase
