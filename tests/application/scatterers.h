#pragma once

#include "application/process.h"
#include "base/text.h"
#include "support/partial_waves.h"

namespace amphase::test
{
/// A ball of radius 0.1 m in water, with probes inside and outside the mesh.
class Scatterer : public Workspace
{
protected:
  static constexpr double frequency = 9000.;
  static constexpr double wavenumber = 2. * pi * frequency / 1500.;
  static constexpr double impedance = 1.5e6;
  static constexpr double tolerance = 0.003;

  void SetUp() override
  {
    write("case.prm", R"(set Dimension = axisymmetric
set Frequencies = 9000
subsection Medium
  set Sound speed = 1500
  set Density = 1000
end
subsection Boundary outer
  set Type = pml
end
subsection Refinement
  set Tolerance = 0.003
end
)");
    write("ball.geo", R"(Point(1) = {0, 0, 0, 0.05};
For i In {0:1}
  r = 0.1 + 0.08*i;
  Point(10*i+2) = {0, r, 0, 0.05}; Point(10*i+3) = {r, 0, 0, 0.05}; Point(10*i+4) = {0, -r, 0, 0.05};
  Circle(10*i+1) = {10*i+2, 1, 10*i+3}; Circle(10*i+2) = {10*i+3, 1, 10*i+4};
EndFor
Line(3) = {4, 2}; Line(4) = {2, 12}; Line(5) = {14, 4};
Curve Loop(1) = {1:3}; Plane Surface(1) = {1};
Curve Loop(2) = {4, 11, 12, 5, -2, -1}; Plane Surface(2) = {2};
Physical Surface("ball") = {1}; Physical Surface("water") = {2}; Physical Curve("outer") = {11, 12};
)");
    std::string rows = "x,y,z\n";
    for (const Point &point : probes)
      rows +=
          join({format_number(point[0]), format_number(point[1]), format_number(point[2])}, ",") +
          "\n";
    write("points.csv", rows);
  }

  static Arguments with(Arguments first, const Arguments &more)
  {
    first.insert(first.end(), more.begin(), more.end());
    return first;
  }

  static PartialWaves waves(const Dimension dimension = Dimension::spatial)
  {
    return {dimension, wavenumber, 0.1};
  }

  /// r ∂p/∂r / p on a ball of another fluid (Anderson, J. Acoust. Soc. Am. 22, 426, 1950).
  static double slope_on_fluid(const unsigned int n, const double speed, const double density)
  {
    const double x = 0.2 * pi * frequency / speed;
    return 1000. / density * (n - x * std::sph_bessel(n + 1, x) / std::sph_bessel(n, x));
  }

  /// The same on `plastic` (Faran, J. Acoust. Soc. Am. 23, 405, 1951).
  static double slope_on_plastic(const unsigned int n)
  {
    const double along = -slope_on_fluid(n, 2700., 1000.);
    const double across = -slope_on_fluid(n, 1100., 1000.);
    const double half_square = 0.5 * std::pow(0.2 * pi * frequency / 1100., 2);
    const double m = n * (n + 1.);
    const double shear = m - 1. - half_square + across;
    return 1000. / 1200. * half_square * (along / (along + 1.) - m / shear) /
           ((m - half_square + 2. * along) / (along + 1.) - m * (across + 1.) / shear);
  }

  /// In the root mean square, to within twice the tolerance.
  void expect_probes(const std::function<Complex(const Point &)> &exact,
                     const std::string &prefix = "", const std::size_t first_row = 0) const
  {
    const std::vector<Record> rows = table("probes.csv");
    double difference = 0.;
    double square = 0.;
    for (std::size_t i = 0; i < probes.size(); ++i)
    {
      difference += std::norm(pressure_of(rows.at(first_row + i), prefix) - exact(probes[i]));
      square += std::norm(exact(probes[i]));
    }
    EXPECT_LT(std::sqrt(difference / square), 2. * tolerance);
  }

  void expect_scattered(const PartialWaves &exact) const
  {
    expect_probes([&](const Point &at) { return exact.pressure(at); }, "scattered_");
  }

  const std::vector<Point> probes{{0.11, 0.02, 0.05},  {-0.08, 0.09, -0.04}, {0., -0.13, 0.},
                                  {0.01, 0.03, -0.15}, {-0.14, -0.02, 0.},   {0.3, -0.2, 0.1},
                                  {-0.2, 0.25, 0.3}};
  const std::string with_probes = "Output/Probe file=" + path("points.csv");
  const Arguments ball{"Geometry/Body=ball", "Geometry/Body size=0.2", "Geometry/Domain size=0.36"};
  const Arguments rigid_ball = with(ball, {"Boundary body/Type=rigid"});
  const Arguments soft_ball =
      with(ball, {"Boundary body/Type=pressure", "Boundary body/Amplitude=0"});
  const Arguments fluid_ball{"Geometry/Mesh file=" + path("ball.geo"),
                             "Medium ball/Sound speed=1100", "Medium ball/Density=1700"};
  const Arguments plastic{"Geometry/Mesh file=" + path("ball.geo"),
                          "Solid ball/Longitudinal wave speed=2700",
                          "Solid ball/Shear wave speed=1100", "Solid ball/Density=1200"};

  /// A short cylinder, whose edges and ends make every aspect differ.
  const Arguments drum{"Geometry/Body=box", "Geometry/Body size=0.1, 0.2", "Geometry/Domain=box",
                       "Geometry/Domain size=0.2, 0.3", "Boundary body/Type=rigid"};
};
} // namespace amphase::test
