#pragma once

#include "equations/assembler.h"
#include "equations/unknowns.h"
#include "solver/matrix.h"

namespace amphase
{
/// The global residual and Jacobian, with hanging nodes and fixed values eliminated. Newton's
/// unknown is δA + iA δφ, in which the Jacobian is nearly complex-linear.
class System : public Assembler
{
public:
  /// `components` counts those of a solid's displacement.
  System(std::shared_ptr<const Space> space, unsigned int components);
  explicit System(const std::shared_ptr<const Space> &space) : System(space, space->dim) {}

  /// Takes a nodal flag for each slot.
  void fix(const std::vector<std::vector<double>> &flags);
  bool is_fixed(const int unknown) const { return fixed[unknown] != 0; }

  /// Newton's method needs the nodal amplitude.
  void start(Assembly what, const std::vector<Complex> &amplitude = {});
  void add(LocalSystem &local) override;
  void finish();
  /// A right side from the fluid's condensed nodal integrals.
  Vector right_side_of(const Vector &integrals) const;

  Assembly assembly() const override { return current; }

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
