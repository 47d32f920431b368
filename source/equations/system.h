#pragma once

#include "equations/unknowns.h"
#include "solver/matrix.h"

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

/// The global residual and Jacobian, with hanging nodes and fixed values eliminated. Newton's
/// unknown is δA + iA δφ, in which the Jacobian is nearly complex-linear.
class System
{
public:
  explicit System(std::shared_ptr<const Space> space);

  /// Takes a nodal flag for each slot.
  void fix(const std::vector<std::vector<double>> &flags);
  bool is_fixed(const int unknown) const { return fixed[unknown] != 0; }

  /// Newton's method needs the nodal amplitude.
  void start(Assembly what, const std::vector<Complex> &amplitude = {});
  void add(LocalSystem &local);
  void finish();

  Assembly assembly() const { return current; }

  const Unknowns unknowns;
  Matrix matrix;
  /// Minus the residual.
  Vector right_side;

private:
  void eliminate_hanging_nodes(LocalSystem &local);

  Assembly current = Assembly::residual;
  std::vector<char> fixed;
  /// Zero for the complex unknowns of solids and layers.
  std::vector<double> inverse_amplitudes;
  std::vector<int> indices;
};
} // namespace amphase
