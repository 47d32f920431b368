// The key Aspect angles, and backscatter.csv.

#include "application/scatterers.h"

#include <filesystem>

namespace amphase::test
{
namespace
{
class Aspects : public Scatterer
{
protected:
  /// A ball's echo is the same from all sides.
  void expect_echoes(const std::size_t count, const Complex exact) const
  {
    const std::vector<Record> rows = table("backscatter.csv");
    ASSERT_EQ(rows.size(), count);
    for (const Record &row : rows)
    {
      SCOPED_TRACE(row.at("angle"));
      const double error = std::abs(pressure_of(row) / exact - 1.);
      const double bar = std::pow(10., row.at("error_db") / 20.) - 1.;
      EXPECT_LT(error, 1.5 * tolerance);
      EXPECT_LT(error, 3. * bar + 0.1 * tolerance);
      EXPECT_LT(bar, 1.01 * tolerance);
      EXPECT_NEAR(row.at("target_strength_db"), 20. * std::log10(std::abs(pressure_of(row))), 1e-6);
    }
  }

  static Complex echo_of_ball(const bool is_rigid, const Dimension dimension = Dimension::spatial,
                              const double factor = 1.)
  {
    PartialWaves exact(dimension, factor * wavenumber, 0.1);
    exact.scatter_plane_wave({0., 1., 0.}, 1., is_rigid);
    return exact.far_field({0., -1., 0.});
  }

  const std::string angles = "Incident wave/Aspect angles=linear(0, 180, 7), -40, 1";
};

TEST_F(Aspects, OfABodyOfRevolution)
{
  ASSERT_TRUE(solves(with(rigid_ball, {angles, "Incident wave/Amplitude=7"})));
  expect_echoes(9, echo_of_ball(true));
  EXPECT_EQ(summary().size(), 1U);
  EXPECT_EQ(table("backscatter.csv")[7].at("angle"), -40.);
  EXPECT_EQ(read("results/backscatter.csv")
                .rfind("frequency,angle,real,imag,target_strength_db,error_db\n", 0),
            0U);
  EXPECT_TRUE(mentions(read("results/report.html"), "Target strength against aspect"));

  ASSERT_EQ(Process(*this, 3, command(with(soft_ball, {angles}))).wait().status, 0);
  expect_echoes(9, echo_of_ball(false));
}

/// The echo is a millionth of the near field's terms.
TEST_F(Aspects, OfABodyFarSmallerThanTheWaves)
{
  ASSERT_TRUE(solves(with(rigid_ball, {angles, "Frequencies=22.5"})));
  expect_echoes(9, echo_of_ball(true, Dimension::spatial, 22.5 / frequency));
}

TEST_F(Aspects, OfBodiesThatLetSoundIn)
{
  PartialWaves fluid = waves();
  fluid.scatter_plane_wave({0., 1., 0.},
                           [](const unsigned int n) { return slope_on_fluid(n, 1100., 1700.); });
  ASSERT_TRUE(solves(with(fluid_ball, {angles})));
  expect_echoes(9, fluid.far_field({0., -1., 0.}));

  PartialWaves solid = waves();
  solid.scatter_plane_wave({0., 1., 0.}, slope_on_plastic);
  ASSERT_TRUE(solves(with(plastic, {angles})));
  expect_echoes(9, solid.far_field({0., -1., 0.}));
}

TEST_F(Aspects, InAPlaneWithOneOperatorOrACarrierEach)
{
  ASSERT_EQ(Process(*this, 2, command(with(soft_ball, {angles, "Dimension=2"}))).wait().status, 0);
  expect_echoes(9, echo_of_ball(false, Dimension::planar));
  ASSERT_TRUE(solves(with(
      rigid_ball, {"Incident wave/Aspect angles=10, 100", "Dimension=2", "Formulation=envelope"})));
  expect_echoes(2, echo_of_ball(true, Dimension::planar));
}

TEST_F(Aspects, InSpace)
{
  ASSERT_TRUE(solves(with(
      rigid_ball, {"Incident wave/Aspect angles=0, 50, 200", "Dimension=3", "Frequencies=4500"})));
  expect_echoes(3, echo_of_ball(true, Dimension::spatial, 0.5));
}

/// The echo comes from one sum over the open boundary, and the polars from another.
TEST_F(Aspects, AgreeWithTheFarFieldOfOneWave)
{
  write("dome.geo",
        R"(Point(1) = {0, 0, 0}; Point(2) = {0.1, 0, 0, 0.05}; Point(3) = {0.2, 0, 0, 0.05};
Point(4) = {0, 0.2, 0, 0.05}; Point(5) = {0, 0.1, 0, 0.05};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface("water") = {1};
Physical Curve("ground") = {1}; Physical Curve("outer") = {2}; Physical Curve("body") = {4};
)");
  const Arguments dome{"Geometry/Mesh file=" + path("dome.geo"), "Boundary body/Type=rigid",
                       "Boundary ground/Type=rigid"};
  for (const Arguments &model : {drum, with(drum, {"Boundary outer/Type=sommerfeld"}),
                                 with(drum, {"Medium/Attenuation=10"}), dome})
  {
    ASSERT_TRUE(solves(with(model, {"Incident wave/Aspect angles=120, 170",
                                    "Output/Far field=polars", "Output/Angle step=60"})));
    const std::vector<Record> polars = table("polars.csv");
    const auto back = std::find_if(polars.begin(), polars.end(),
                                   [](const Record &row) { return row.at("angle") == -60.; });
    EXPECT_LT(std::abs(pressure_of(table("backscatter.csv")[0]) / pressure_of(*back) - 1.),
              tolerance);
  }

  // A dome on rigid ground is a ball that two waves meet.
  PartialWaves exact = waves();
  const Point down(std::sin(2. * pi / 3.), -0.5);
  exact.scatter_plane_wave(down, 1., true);
  exact.scatter_plane_wave({down[0], 0.5}, 1., true);
  const Outcome outcome = run(with(dome, {"Incident wave/Aspect angles=120, 30"}));
  EXPECT_LT(std::abs(pressure_of(table("backscatter.csv")[0]) / exact.far_field(-down) - 1.),
            tolerance);
  EXPECT_TRUE(std::isnan(table("backscatter.csv")[1].at("real")));
  EXPECT_TRUE(mentions(outcome.output, "from behind"));

  // A plane of symmetry holds the wave that runs along it.
  ASSERT_TRUE(
      solves(with(dome, {"Boundary ground/Type=symmetry", "Incident wave/Aspect angles=90"})));
  expect_echoes(1, echo_of_ball(true));
  EXPECT_TRUE(mentions(
      run(with(dome, {"Boundary ground/Type=symmetry", "Incident wave/Aspect angles=90, 120"}))
          .output,
      "not symmetric"));
}

TEST_F(Aspects, OfASweepResume)
{
  const Arguments sweep =
      with(rigid_ball, {"Incident wave/Aspect angles=20, 80", "Frequencies=8000, 9000"});
  ASSERT_TRUE(solves(sweep));
  std::filesystem::remove(path("results/amphase-state/frequency-1"));
  EXPECT_TRUE(mentions(run(sweep).output, "Resuming: 1 of 2"));
  const std::vector<Record> rows = table("backscatter.csv");
  ASSERT_EQ(rows.size(), 4U);
  EXPECT_LT(std::abs(pressure_of(rows[1]) / echo_of_ball(true, Dimension::spatial, 8. / 9.) - 1.),
            tolerance);
  EXPECT_LT(std::abs(pressure_of(rows[3]) / echo_of_ball(true) - 1.), tolerance);
}

TEST_F(Aspects, ThatCannotWorkAreRefused)
{
  for (const auto &[changes, cause] :
       {std::pair<Arguments, std::string>{{"Incident wave/Direction=0, 1"}, "either"},
        {{"Incident wave/Aspect angles=10, 20, 10"}, "twice"},
        {{"Incident wave/Aspect angles=logarithmic(0, 90, 5)"}, "positive"},
        {{"Incident wave/Aspect angles=linear(0, 90, 20000)"}, "limit"},
        {{"Boundary body/Type=velocity", "Boundary body/Amplitude=1"}, "would pass for an echo"},
        {{"Boundary outer/Type=rigid"}, "open boundary"}})
  {
    const Outcome outcome = run(with(with(rigid_ball, {angles}), changes));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.errors, cause));
  }
}
} // namespace
} // namespace amphase::test
