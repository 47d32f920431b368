#pragma once

#include "solver/matrix.h"

namespace amphase
{
struct GmresResult
{
  bool converged = false;
  unsigned int iterations = 0;
};

double norm_of(const Communicator &communicator, const Vector &vector);

/// The norm that GMRES minimises: each row is divided by its diagonal entry.
double scaled_norm(const Matrix &matrix, const Vector &residual);

/// Right-preconditioned, restarted GMRES from zero, over the complex numbers if the matrix allows;
/// that takes as few as half the iterations of the real GMRES in deal.II and Trilinos. Gives up as
/// soon as the rate so far shows that `iteration_limit` will not do. Saad and Schultz, SIAM J.
/// Sci. Stat. Comput. 7, 856 (1986).
GmresResult solve_by_gmres(const Matrix &matrix, const LinearMap &preconditioner,
                           const Vector &right_side, Vector &solution, double reduction,
                           unsigned int iteration_limit, Sense sense = Sense::forward);

enum class Verdict
{
  go_on,
  done,
  give_up
};

/// Takes the iterations so far, and the norms of the residual and of the solution.
using StoppingTest = std::function<Verdict(unsigned int, double, double)>;

/// GMRES without restarts, for a map that is near the identity, as a well preconditioned one is.
/// The last residual is then about the last error, and is added to the solution. False if the test
/// gives up. The solution's norm that the test is given has each entry times its `relevance`.
bool solve_preconditioned(const Communicator &communicator, const LinearMap &map, Vector right_side,
                          Vector &solution, const std::vector<double> &relevance,
                          const StoppingTest &test);
} // namespace amphase
