#include "solver/newton.h"

#include <gtest/gtest.h>

#include <cmath>

namespace amphase::test
{
namespace
{
/// atan(x) = target. From far away, a full step lands farther away still.
struct ArcTangent : NonlinearProblem
{
  explicit ArcTangent(const double target) : target(target) {}

  std::optional<Step> compute_step() override
  {
    step = (target - std::atan(x)) * (1. + x * x);
    return Step{residual_after(0.), std::abs(step / x)};
  }
  double residual_after(const double fraction) override
  {
    return std::abs(std::atan(x + fraction * step) - target);
  }
  void take_step(const double fraction) override { x += fraction * step; }

  double target;
  double x = 10.;
  double step = 0.;
};

TEST(Newton, ShortensStepsThatWouldOvershoot)
{
  ArcTangent problem(0.5);
  EXPECT_TRUE(solve_by_newton(problem, 1e-10, 25).converged);
  EXPECT_NEAR(problem.x, std::tan(0.5), 1e-10);
}

TEST(Newton, DoesNotConvergeWhereThereIsNoRoot)
{
  ArcTangent problem(2.);
  EXPECT_FALSE(solve_by_newton(problem, 1e-10, 25).converged);
}
} // namespace
} // namespace amphase::test
