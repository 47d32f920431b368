#include "application/process.h"

namespace amphase::test
{
namespace
{
/// A monopole at 0, 0.1, 0 in a box whose faces are at ±0.2, with probes inside and outside.
class Images : public Workspace
{
protected:
  static constexpr double k = 2. * pi * 400. / 343.;

  void SetUp() override
  {
    write("points.csv", "0.15,-0.1,0\n0.25,0.1,0\n3,4,0\n0,-1,0\n");
    write("case.prm", R"(set Frequencies = 400
subsection Geometry
  set Domain = box
  set Domain size = 0.4
end
subsection Medium
  set Sound speed = 343
  set Density = 1.2
end
subsection Boundary outer
  set Type = pml
end
subsection Source a
  set Position = 0, 0.1, 0
  set Volume velocity = 1
end
subsection Refinement
  set Tolerance = 0.004
end
subsection Output
  set Probe file = points.csv
end
)");
  }

  static Complex monopole(const Point &offset, const bool planar)
  {
    const double r = length(offset);
    const double strength = 1.2 * 343. * k / 4.;
    return planar ? strength * Complex(std::cyl_bessel_j(0, k * r), -std::cyl_neumann(0, k * r))
                  : imaginary_unit * std::polar(strength / (pi * r), -k * r);
  }

  /// The bottom of the box is a mirror of that sign.
  void expect_image(const double sign, const bool planar) const
  {
    const std::vector<Record> rows = table("probes.csv");
    ASSERT_EQ(rows.size(), 4U);
    for (std::size_t i = 0; i < 3; ++i)
    {
      const Point probe(rows[i].at("x"), rows[i].at("y"));
      const Complex direct = monopole(probe - Point(0., 0.1), planar);
      const Complex exact = direct + sign * monopole(probe - Point(0., -0.5), planar);
      EXPECT_LT(std::abs((pressure_of(rows[i]) - exact) / direct), 0.012) << "probe " << i + 1;
    }
    EXPECT_TRUE(std::isnan(rows[3].at("real")));
    EXPECT_TRUE(mentions(read("results/summary.json"), "Probe 4 at (0, -1, 0) lies behind"));

    const double power =
        0.5 * (monopole({1e-6, 0.}, planar) + sign * monopole({0.6, 0.}, planar)).real();
    EXPECT_NEAR(summary().at(0).at("radiated_power") / power, 1., 0.012);
    EXPECT_NEAR(summary().at(0).at("input_power") / power, 1., 0.012);
  }
};

TEST_F(Images, OfTheGroundInThePlane)
{
  ASSERT_TRUE(solves({"Dimension=2", "Boundary bottom/Type=rigid"}));
  expect_image(1., true);
}

TEST_F(Images, OfASeaSurfaceRoundTheAxis)
{
  ASSERT_TRUE(solves(
      {"Dimension=axisymmetric", "Boundary bottom/Type=pressure", "Boundary bottom/Amplitude=0"}));
  expect_image(-1., false);
}

TEST_F(Images, OfAnIncidentWaveAreMissedWithAWarningOverAPatchOfSoftGround)
{
  const Arguments wave{"Dimension=2", "Incident wave/Direction=1, -1", "Refinement/Tolerance=0.05",
                       "Incident wave/Ground=meshed"};
  for (const bool is_soft : {false, true})
  {
    Arguments changes = wave;
    changes.emplace_back(is_soft ? "Boundary bottom/Type=impedance" : "Boundary bottom/Type=rigid");
    if (is_soft)
      changes.emplace_back("Boundary bottom/Real part=5");
    ASSERT_TRUE(solves(changes));
    EXPECT_EQ(count_of("finite patch", read("results/summary.json")), is_soft ? 1U : 0U);
  }
}

TEST_F(Images, OfAnIncidentWaveThatMeetsNothingElseBalance)
{
  const std::string with_source = read("case.prm");
  write("case.prm", with_source.substr(0, with_source.find("subsection Source")));
  for (const char *ground : {"Boundary bottom/Type=rigid", "Boundary bottom/Type=pml"})
  {
    ASSERT_TRUE(solves({"Dimension=2", "Incident wave/Direction=1, -2",
                        "Refinement/Maximum unknowns=20000", ground}));
    EXPECT_LT(std::abs(summary().at(0).at("power_imbalance")), 1e-3);
    EXPECT_LT(summary().at(0).at("radiated_power"), 1e-20);
  }
}

TEST_F(Images, OfTheGroundInSpaceOnTwoRanks)
{
  const Outcome outcome =
      Process(*this, 2, command({"Dimension=3", "Boundary bottom/Type=rigid"})).wait();
  ASSERT_EQ(outcome.status, 0) << outcome.output << outcome.errors;
  expect_image(1., false);
}
} // namespace
} // namespace amphase::test
