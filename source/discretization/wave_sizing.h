#pragma once

#include "discretization/cost.h"
#include "discretization/plan.h"
#include "problem/problem.h"

#include <amphase/geometry/geometry.h>

namespace amphase
{
/// The phase across a cell beyond which its polynomials no longer follow a wave. Dispersion sets in
/// near kh = 2p + 1 (Ainsworth, SIAM J. Numer. Anal. 42, 553, 2004); this keeps short of it.
double longest_phase(unsigned int degree);

/// Chooses the pressure form's cell sizes and degrees before any solve, from the error of a plane
/// wave along a row of such cells (Bériot, Prinn and Gabard, Int. J. Numer. Meth. Eng. 106, 640,
/// 2016). That is its first Legendre mode beyond the degree, √(2p + 3) jₚ₊₁(kh/2), and the phase
/// that it gains on its way through the model, kL (p!/(2p)!)² (kh)²ᵖ / (4p + 2).
class WaveSizing
{
public:
  struct Division
  {
    unsigned int splits = 0;
    unsigned int degree = 2;
    /// Of all the parts.
    MeshSize size;
  };

  /// Keeps to the plan's degree unless the settings leave the degrees open. A mesh of very many
  /// coarse cells may get degree 1.
  WaveSizing(const Problem &problem, const Settings &settings, const Plan &plan,
             std::size_t coarse_cells = 0);

  /// The cheapest for a cell that is so many radians long. A cell in which the field does more than
  /// a wave would, as in a layer, is `demanding`, and gets no less than the usual degree.
  Division divide(double phase, bool is_demanding) const;

  /// Across the longest cell of the usual degree.
  double usual_phase() const { return phases_allowed[usual_degree]; }

private:
  unsigned int dim;
  CostModel costs;
  unsigned int usual_degree;
  unsigned int least_degree;
  /// For each degree up to the highest that may be chosen.
  std::vector<double> phases_allowed;
};

/// What a plan asks of the geometry. `problem` is on the usual mesh, at the design frequency.
MeshRequest request_for(const Problem &problem, const Settings &settings, const Plan &plan);
} // namespace amphase
