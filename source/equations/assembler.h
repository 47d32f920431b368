#pragma once

#include "equations/wave.h"
#include "formulation/weak_form.h"

namespace amphase
{
/// What is assembled. Rows are complex in every formulation.
enum class Assembly
{
  residual,
  /// The residual, and its derivative by complex unknowns.
  linear,
  /// The residual, and its derivatives by the real A and φ.
  newton
};

/// One cell's or face's share, with dense row-major matrices.
struct LocalSystem
{
  /// Sizes the arrays that `assembly` needs to `values`, and clears them.
  void reset(Assembly assembly);

  std::vector<NodeSlot> values;
  Vector residual;
  Vector by_amplitude;
  /// Not read in the columns of complex unknowns.
  Vector by_phase;
};

/// The Helmholtz equation's derivative by the amplitude, at the Gauss points of one cell.
struct CellForm
{
  std::size_t cell;
  const std::vector<Coefficients> &coefficients;
  const std::vector<Linearisation> &by_amplitude;
};

/// Takes the terms' integrals, and may change them.
class Assembler
{
public:
  virtual ~Assembler() = default;

  virtual Assembly assembly() const = 0;
  virtual void add(LocalSystem &local) = 0;
  /// For integrals that came from a form, which takes far less room than their matrix.
  virtual void add_cell(LocalSystem &local, const CellForm &) { add(local); }
};

/// A local value's share in one of the functions that a local matrix is projected on.
struct Share
{
  std::size_t value;
  std::size_t target;
  double weight;
};

/// Replaces a square matrix A of so many `values` by PᵀAP, where P has these entries.
void project(Vector &matrix, const std::vector<Share> &shares, std::size_t values,
             std::size_t targets);
} // namespace amphase
