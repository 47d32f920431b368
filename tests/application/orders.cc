// Axisymmetric models whose drive varies round the axis.

#include "application/scatterers.h"

#include <amphase/model/point_source.h>

namespace amphase::test
{
namespace
{
class Orders : public Scatterer
{
protected:
  const Point oblique{0.48, -0.6, 0.64};
  const Arguments oblique_wave{"Incident wave/Direction=0.48, -0.6, 0.64", with_probes};

  /// The cosine of the angle to `oblique`, on the ball.
  const std::string cosine = "(4.8*x*cos(theta) - 6*y + 6.4*x*sin(theta))";

  /// Of a rigid pipe of radius 0.1 m, from the modes that reach a radius along it.
  static Complex green_of_pipe(const Point &source, const Point &at)
  {
    Complex sum;
    const auto add_mode = [&](const int m, const double root)
    {
      const auto shape = [&](const Point &p) { return jn(m, 10. * root * std::hypot(p[0], p[2])); };
      const double norm =
          pi * 0.01 * std::pow(jn(m, root), 2) * (m == 0 ? 1. : 0.5 - 0.5 * std::pow(m / root, 2));
      const Complex decay = std::sqrt(Complex(100. * root * root - wavenumber * wavenumber));
      sum += shape(source) * shape(at) *
             std::cos(m * (std::atan2(at[2], at[0]) - std::atan2(source[2], source[0]))) *
             std::exp(-decay * std::abs(at[1] - source[1])) / (2. * decay * norm);
    };
    add_mode(0, 0.);
    constexpr double step = 1e-3;
    for (int m = 0; m < 14; ++m)
      for (int i = 1000; i < 15000; ++i)
      {
        const auto slope = [m](const double x) { return jn(m - 1, x) - jn(m + 1, x); };
        if (const double x = i * step; slope(x) * slope(x + step) < 0.)
          add_mode(m, x + step * slope(x) / (slope(x) - slope(x + step)));
      }
    return sum;
  }

  /// The far field in one direction of a wave that travels in another.
  Complex far_field(const Arguments &body, const std::string &travel,
                    const std::string &towards) const
  {
    EXPECT_TRUE(solves(with(body, {"Incident wave/Direction=" + travel, "Output/Far field=polars",
                                   "Output/Far field axis=" + towards, "Output/Angle step=90",
                                   "Refinement/Goal=far field"})));
    const Record on_axis = table("polars.csv").at(2);
    EXPECT_EQ(on_axis.at("angle"), 0.);
    return pressure_of(on_axis);
  }
};

TEST_F(Orders, RigidBallScattersAnObliqueWave)
{
  ASSERT_TRUE(solves(
      with(with(rigid_ball, oblique_wave), {"Output/Far field=balloon", "Output/Angle step=45"})));
  PartialWaves exact = waves();
  exact.scatter_plane_wave(oblique, 1., true);
  expect_scattered(exact);
  EXPECT_NEAR(summary()[0].at("radiated_power") / exact.power(impedance), 1., 2. * tolerance);
  EXPECT_NEAR(summary()[0].at("target_strength_db"),
              20. * std::log10(std::abs(exact.far_field(-oblique))), 0.05);
  for (const Record &row : table("balloon.csv"))
    EXPECT_LT(std::abs(pressure_of(row) - exact.far_field({row.at("x"), row.at("y"), row.at("z")})),
              tolerance * std::abs(exact.far_field(oblique)));

  // The velocity, also on the axis, where the order 1 alone moves sideways.
  constexpr double step = 1e-6;
  for (const std::size_t i : {0, 2, 5})
    for (unsigned int d = 0; d < 3; ++d)
    {
      Point shift;
      shift[d] = step;
      const auto total = [&](const Point &at)
      { return exact.pressure(at) + std::polar(1., -wavenumber * dot(oblique, at)); };
      const Complex velocity = imaginary_unit *
                               (total(probes[i] + shift) - total(probes[i] - shift)) /
                               (2. * step * wavenumber * impedance);
      EXPECT_LT(
          std::abs(pressure_of(table("probes.csv")[i], std::string("velocity_") + "xyz"[d] + "_") -
                   velocity),
          0.03 / impedance)
          << i << d;
    }
}

TEST_F(Orders, AreSharedAmongRanks)
{
  PartialWaves exact = waves();
  exact.scatter_plane_wave(oblique, 1., false);
  const Outcome outcome = Process(*this, 3,
                                  command(with(with(soft_ball, oblique_wave),
                                               {"Output/Grid=true", "Output/Ray boundary=body"})))
                              .wait();
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  expect_scattered(exact);
  EXPECT_NEAR(summary()[0].at("radiated_power") / exact.power(impedance), 1., 2. * tolerance);
  EXPECT_TRUE(mentions(read("results/grid/grid-0000.vti"), "Origin='-0.1"));
}

TEST_F(Orders, FluidBallScattersAnObliqueWave)
{
  ASSERT_TRUE(solves(with(fluid_ball, oblique_wave)));
  PartialWaves exact = waves();
  exact.scatter_plane_wave(oblique,
                           [](const unsigned int n) { return slope_on_fluid(n, 1100., 1700.); });
  expect_scattered(exact);
}

TEST_F(Orders, ElasticBallScattersAnObliqueWave)
{
  ASSERT_TRUE(solves(with(plastic, oblique_wave)));
  PartialWaves exact = waves();
  exact.scatter_plane_wave(oblique, slope_on_plastic);
  expect_scattered(exact);
}

/// The stresses of all orders, turned into space, must dissipate what the wave loses.
TEST_F(Orders, LossyBallBalancesItsPower)
{
  ASSERT_TRUE(solves(with(with(plastic, oblique_wave), {"Solid ball/Loss factor=0.2"})));
  const Record run = summary()[0];
  EXPECT_GT(run.at("solid_dissipated_power"), 0.2 * run.at("extinguished_power"));
  EXPECT_LT(std::abs(run.at("power_imbalance")), tolerance);
}

TEST_F(Orders, WaveMayStartOffTheAxis)
{
  ASSERT_TRUE(solves(with(soft_ball, {"Incident wave/Type=point",
                                      "Incident wave/Position=-0.2, 0.1, 0.15", with_probes})));
  PartialWaves exact = waves();
  exact.scatter_point_wave({-0.2, 0.1, 0.15}, 1., false);
  expect_scattered(exact);
}

TEST_F(Orders, SourcesMayLieOffTheAxis)
{
  const std::vector<Point> sources{{0., 0.12, 0.16}, {-0.2, -0.05, 0.03}};
  ASSERT_TRUE(solves(
      with(rigid_ball, {"Geometry/Domain size=0.5", "Source a/Position=0, 0.12, 0.16",
                        "Source a/Volume velocity=1e-6", "Source b/Position=-0.2, -0.05, 0.03",
                        "Source b/Volume velocity=1e-6", with_probes})));
  PartialWaves scattered = waves();
  for (const Point &source : sources)
    scattered.scatter_point_wave(source, 1. / (4. * pi), true);
  const Complex strength = imaginary_unit * wavenumber * impedance * 1e-6;
  expect_probes(
      [&](const Point &at)
      {
        Complex sum = scattered.pressure(at);
        for (const Point &source : sources)
          sum += green_function(at - source, wavenumber, Dimension::spatial).pressure;
        return strength * sum;
      });
  EXPECT_LT(std::abs(summary()[0].at("power_imbalance")), tolerance);
}

TEST_F(Orders, SourceMayLieOnAWall)
{
  ASSERT_TRUE(solves(with(rigid_ball, {"Source a/Position=0.048, -0.06, 0.064",
                                       "Source a/Volume velocity=1", with_probes})));
  PartialWaves exact = waves();
  for (unsigned int n = 0; n < 60; ++n)
    exact.add_velocity(n, oblique, (2. * n + 1.) / (4. * pi * 0.01), impedance);
  expect_probes([&](const Point &at) { return exact.pressure(at); });
}

/// In a guide the source's field is faded out, and its orders are the pipe's spinning modes.
TEST_F(Orders, SourceOffTheAxisOfAPipe)
{
  write("points.csv", "x,y,z\n0.05,0.15,0.04\n-0.07,-0.12,0.02\n");
  ASSERT_TRUE(solves({"Geometry/Domain=box", "Geometry/Domain size=0.2, 0.4",
                      "Boundary right/Type=rigid", "Source a/Position=0.03, 0, 0.04",
                      "Source a/Volume velocity=1", "Refinement/Goal=probes", with_probes}));
  for (const Record &row : table("probes.csv"))
  {
    const Complex exact = imaginary_unit * wavenumber * impedance *
                          green_of_pipe({0.03, 0., 0.04}, {row.at("x"), row.at("y"), row.at("z")});
    EXPECT_LT(std::abs(pressure_of(row) / exact - 1.), 1.5 * tolerance);
  }
}

TEST_F(Orders, DataMayDependOnTheta)
{
  const std::string quadrupole = "1.5*" + cosine + "^2 - 0.5";
  ASSERT_TRUE(solves(with(ball, {"Boundary body/Type=velocity",
                                 "Boundary body/Amplitude=" + quadrupole, with_probes})));
  PartialWaves moving = waves();
  moving.add_velocity(2, oblique, 1., impedance);
  expect_probes([&](const Point &at) { return moving.pressure(at); });
  EXPECT_NEAR(summary()[0].at("input_power") / moving.power(impedance), 1., 2. * tolerance);

  ASSERT_TRUE(solves(with(
      ball, {"Boundary body/Type=pressure", "Boundary body/Real part=" + cosine, with_probes})));
  PartialWaves pushing = waves();
  pushing.add_pressure(1, oblique, 1.);
  expect_probes([&](const Point &at) { return pushing.pressure(at); });
}

/// Its edge is a jump in theta, whose orders fall slowly.
TEST_F(Orders, CapOnTheSideOfABall)
{
  constexpr double edge = 0.9;
  ASSERT_TRUE(
      solves(with(ball, {"Boundary body/Type=velocity",
                         "Boundary body/Amplitude=if(" + cosine + " > 0.9, 1, 0)", with_probes})));
  PartialWaves exact = waves();
  for (unsigned int n = 0; n < 60; ++n)
    exact.add_velocity(
        n, oblique, 0.5 * ((n == 0 ? 1. : std::legendre(n - 1, edge)) - std::legendre(n + 1, edge)),
        impedance);
  expect_probes([&](const Point &at) { return exact.pressure(at); });
  EXPECT_NEAR(summary()[0].at("radiated_power") / exact.power(impedance), 1., 2. * tolerance);
}

/// A stiff shell that is pushed sideways from within moves as a whole.
TEST_F(Orders, SolidMayBeDrivenRoundTheAxis)
{
  write("shell.geo", R"(Point(1) = {0, 0, 0}; r[] = {0.09, 0.1, 0.18};
For i In {0:2}
  Point(10*i+2) = {0, r[i], 0, 0.05}; Point(10*i+3) = {r[i], 0, 0, 0.05}; Point(10*i+4) = {0, -r[i], 0, 0.05};
  Circle(10*i+1) = {10*i+2, 1, 10*i+3}; Circle(10*i+2) = {10*i+3, 1, 10*i+4};
  If (i > 0)
    Line(10*i+3) = {10*i-8, 10*i+2}; Line(10*i+4) = {10*i+4, 10*i-6};
    Curve Loop(i) = {10*i+3, 10*i+1, 10*i+2, 10*i+4, 8-10*i, 9-10*i}; Plane Surface(i) = {i};
  EndIf
EndFor
Physical Surface("shell") = {1}; Physical Surface("water") = {2};
Physical Curve("bore") = {1, 2}; Physical Curve("outer") = {21, 22};
)");
  ASSERT_TRUE(
      solves({"Geometry/Mesh file=" + path("shell.geo"), "Solid shell/Young modulus=1e15",
              "Solid shell/Poisson ratio=0.3", "Solid shell/Density=8000",
              "Boundary bore/Type=load", "Boundary bore/Real part=" + cosine, with_probes}));
  // Newton's law, with the pressure inside and that of the water as the forces.
  PartialWaves unit = waves();
  unit.add_velocity(1, oblique, 1., impedance);
  const Complex inertia =
      imaginary_unit * 2. * pi * frequency * 8000. * (0.001 - std::pow(0.09, 3));
  const Complex velocity = 0.9 * 0.09 * 0.09 / (inertia + 0.01 * unit.pressure(0.1 * oblique));
  expect_probes([&](const Point &at) { return velocity * unit.pressure(at); });
}

/// Far above the orders that travel, with nothing between.
TEST_F(Orders, LoneHighOrderIsFound)
{
  constexpr unsigned int order = 40;
  write("points.csv", "x,y,z\n0.102,0,0\n");
  ASSERT_TRUE(solves(with(ball, {"Boundary body/Type=pressure",
                                 "Boundary body/Real part=1 + 3*(10*x)^40*cos(40*theta)",
                                 "Refinement/Goal=probes", with_probes})));
  PartialWaves exact = waves();
  exact.add_pressure(0, {1., 0., 0.}, 1.);
  exact.add_pressure(order, {1., 0., 0.}, 3.);
  EXPECT_LT(std::abs(pressure_of(table("probes.csv")[0]) / exact.pressure({0.102, 0., 0.}) - 1.),
            tolerance);
}

TEST_F(Orders, AreReciprocal)
{
  for (const Arguments &body :
       {drum, with(drum, {"Boundary body/Type=impedance", "Boundary body/Real part=2",
                          "Medium/Attenuation=3"})})
  {
    const Complex there = far_field(body, "1, 2, 0.5", "-0.3, 1, 2");
    const Complex back = far_field(body, "0.3, -1, -2", "-1, -2, -0.5");
    EXPECT_LT(std::abs(there / back - 1.), 2. * tolerance);
  }
}

TEST_F(Orders, KeepTheOpticalTheorem)
{
  const Complex forward = far_field(drum, "1, 2, 0.5", "1, 2, 0.5");
  const double cross_section = 2. * impedance * summary()[0].at("radiated_power");
  EXPECT_NEAR(-4. * pi / wavenumber * forward.imag() / cross_section, 1., 3. * tolerance);
}

TEST_F(Orders, AgreeWithThreeDimensions)
{
  const Arguments lined = with(with(ball, oblique_wave),
                               {"Boundary body/Type=impedance", "Boundary body/Real part=2 + 15*y",
                                "Boundary body/Imaginary part=1", "Frequencies=5000"});
  ASSERT_TRUE(solves(with(lined, {"Dimension=3"})));
  const std::vector<Record> in_space = table("probes.csv");
  const double absorbed = summary()[0].at("wall_absorbed_power");
  ASSERT_TRUE(solves(lined));
  const auto at_probe = [&](const Point &at)
  {
    const auto row = std::find_if(in_space.begin(), in_space.end(),
                                  [&](const Record &one) { return one.at("x") == at[0]; });
    return pressure_of(*row, "scattered_");
  };
  expect_probes(at_probe, "scattered_");
  EXPECT_NEAR(summary()[0].at("wall_absorbed_power") / absorbed, 1., 2. * tolerance);
}

/// A field that is the same all round may still be looked at from any side.
TEST_F(Orders, AreNotNeededForATiltedFarField)
{
  ASSERT_TRUE(solves(
      with(rigid_ball, {"Incident wave/Direction=0, 1", "Output/Far field=polars",
                        "Output/Far field axis=1, 1, 1", "Output/Far field origin=0.05, 0.02, -0.1",
                        "Output/Angle step=30", "Refinement/Goal=far field", with_probes})));
  PartialWaves exact = waves();
  exact.scatter_plane_wave({0., 1., 0.}, 1., true);
  expect_scattered(exact);
  ASSERT_EQ(table("polars.csv").size(), 26U);
  for (const Record &row : table("polars.csv"))
  {
    const Point direction(row.at("x"), row.at("y"), row.at("z"));
    const Complex expected = exact.far_field(direction) *
                             std::polar(1., -wavenumber * dot(direction, Point(0.05, 0.02, -0.1)));
    EXPECT_LT(std::abs(pressure_of(row) / expected - 1.), 2. * tolerance);
  }
}

TEST_F(Orders, RefuseWhatTheyCannotDo)
{
  for (const auto &[changes, cause] :
       {std::pair<Arguments, std::string>{{"Formulation=envelope"}, "no carrier"},
        {{"Solver/Cross-check=true"}, "Cross-check"},
        {{"Boundary outer/Type=outflow"}, "no rays"},
        {{"Boundary body/Type=impedance", "Boundary body/Amplitude=2 + cos(theta)"},
         "cannot depend on theta"},
        {{"Dimension=3", "Boundary body/Type=velocity", "Boundary body/Amplitude=theta"},
         "only an axisymmetric"},
        {{"Source s/Position=0, 0, 0.05", "Source s/Volume velocity=1"}, "not in the fluid"}})
  {
    const Outcome outcome = run(with(with(rigid_ball, oblique_wave), changes));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.errors, cause));
  }
}

TEST_F(Orders, SolidsTakeOnePairOfConstants)
{
  EXPECT_TRUE(mentions(
      run(with(with(plastic, oblique_wave), {"Solid ball/Young modulus=1e9"})).errors, "either"));
  EXPECT_TRUE(
      mentions(run(with(with(plastic, oblique_wave), {"Solid ball/Shear wave speed=2400"})).errors,
               "bulk modulus"));
}
} // namespace
} // namespace amphase::test
