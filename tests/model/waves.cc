#include "support/memory_section.h"

#include <amphase/model/point_source.h>

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
Complex hankel(const double order, const double x)
{
  return {std::cyl_bessel_j(order, x), -std::cyl_neumann(order, x)};
}

TEST(GreenFunction, InThePlaneIsTheHankelFunction)
{
  for (double r = 1e-3; r < 200.; r *= 1.3)
  {
    const WaveValue green = green_function({0., r}, 2., Dimension::planar);
    EXPECT_LT(std::abs(4. * imaginary_unit * green.pressure / hankel(0, 2. * r) - 1.), 1e-9) << r;
    EXPECT_LT(std::abs(2. * imaginary_unit * green.gradient[1] / hankel(1, 2. * r) + 1.), 1e-9);
  }
}

TEST(IncidentWaves, TravelAwayAndHaveTheirOwnGradients)
{
  const MediumValue lossy{{5., -0.1}, 1.};
  const auto plane = create<IncidentWave>("plane", {{"Direction", "0, 3, 4"}, {"Amplitude", "2"}},
                                          {Dimension::spatial});
  const auto point = create<IncidentWave>("point", {{"Position", "0, 0, 0"}, {"Amplitude", "2"}},
                                          {Dimension::spatial});
  const Point position(0., 0.6, 0.8);
  const Point step(1e-6, 2e-6, -1e-6);
  for (const auto &wave : {plane, point})
  {
    const auto at = [&](const Point &where) { return wave->at(where, 1., lossy); };
    EXPECT_LT(std::abs(at(position).pressure - 2. * std::exp(Complex(-0.1, -5.))), 1e-12);
    EXPECT_LT(std::abs(at(position + step).pressure - at(position - step).pressure -
                       2. * dot(at(position).gradient, step)),
              1e-12);
  }
}
} // namespace
} // namespace amphase::test
