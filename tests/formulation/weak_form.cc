#include "formulation/differences.h"

namespace amphase::test
{
namespace
{
TEST(SymmetricTensor, ActsAsItsFullMatrix)
{
  // The rows are (1, 4, 5), (4, 2, 6) and (5, 6, 3).
  const Symmetric<double> tensor{1., 2., 3., 4., 5., 6.};
  EXPECT_EQ(multiply(tensor, Point(1., 10., 100.)).components, Point(541., 624., 365.).components);
  EXPECT_EQ(contract(tensor, tensor), 1. + 16. + 25. + 16. + 4. + 36. + 25. + 36. + 9.);
}

/// There m = r and C = diag(r, 1/r, r), and x² + z² has the Laplacian 4.
TEST(Coefficients, GiveTheLaplacianInCylindricalCoordinates)
{
  constexpr double r = 0.7;
  Coefficients c;
  c.metric = {1., 1. / (r * r), 1., 0., 0., 0.};
  c.drift = {1. / r, 0., 0.};
  const auto f = [](const Point &at) { return std::norm(at[0] * std::cos(at[1])) + at[2] * at[2]; };
  EXPECT_LT(std::abs(c.laplacian(jet_of<double>(f, {r, 0.4, 0.2})) - 4.), 1e-6);
}
} // namespace
} // namespace amphase::test
