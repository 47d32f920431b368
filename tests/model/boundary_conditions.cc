#include "base/text.h"
#include "support/memory_section.h"
#include "support/messages.h"
#include "support/mutation.h"

#include <amphase/model/boundary_condition.h>

namespace amphase::test
{
namespace
{
constexpr double frequency = 100.;
constexpr double omega = 2. * pi * frequency;
constexpr double density = 1.2;
constexpr double k = omega / 340.;

BoundaryPoint point_at(const Point &position, const Point &normal = {1., 0.})
{
  return {position, normal, frequency, Dimension::spatial, {k, density}, {}, 0.};
}

std::shared_ptr<RobinCondition> robin(const std::string &type, const Texts &keys,
                                      const Texts &files = {})
{
  return std::dynamic_pointer_cast<RobinCondition>(
      create<BoundaryCondition>(type, keys, {Dimension::spatial}, files));
}

std::shared_ptr<RobinCondition> from_table(const std::string &type, const std::string &text)
{
  return robin(type, {{"Table file", "data.csv"}}, {{"data.csv", text}});
}

Complex velocity_of(const RobinCondition &condition, const BoundaryPoint &point)
{
  return condition.source(point).value() / Complex(0., omega * density);
}

/// What is left of the condition by the waves P exp(−ikx) + Q exp(ikx), in a fluid at x > 0.
double residual(const RobinCondition &condition, const Complex p, const Complex q)
{
  const BoundaryPoint point = point_at({});
  return std::abs(imaginary_unit * k * (p - q) + condition.coefficient(point) * (p + q) -
                  condition.source(point).value());
}

TEST(BoundaryConditions, HoldForPlaneWaves)
{
  const double impedance = density * 340.;
  EXPECT_LT(residual(*robin("velocity", {{"Amplitude", "2"}}), 2. * impedance, 0.), 1e-9);
  EXPECT_LT(residual(*robin("acceleration", {{"Imaginary part", "2*pi*f"}}), impedance, 0.), 1e-9);
  EXPECT_LT(residual(*robin("rigid", {}), 1., 1.), 1e-12);
  EXPECT_LT(residual(*robin("sommerfeld", {}), 0., 1.), 1e-12);
  const Complex zeta(3., -1.);
  EXPECT_LT(residual(*robin("impedance", {{"Real part", "3"}, {"Imaginary part", "-1"}}),
                     (zeta - 1.) / (zeta + 1.), 1.),
            1e-12);
  EXPECT_LT(residual(*robin("impedance", {{"Amplitude", "408"}, {"Normalised", "no"}}), 0., 1.),
            1e-12);
}

TEST(BoundaryConditions, APortSendsItsWaveWhateverComesBack)
{
  const auto port = robin("port", {{"Amplitude", "2"}, {"Phase", "0.5"}});
  for (const Complex returning : {Complex(0.), Complex(3., -7.)})
    EXPECT_LT(residual(*port, std::polar(2., 0.5), returning), 1e-12);
  EXPECT_FALSE(robin("port", {})->is_driven());
}

TEST(BoundaryConditions, APhaseKeepsItsTurns)
{
  const auto velocity = robin("velocity", {{"Amplitude", "1"}, {"Phase", "100*x"}});
  EXPECT_NEAR(velocity->source(point_at({1., 0.})).phase, 100. + pi / 2., 1e-12);
}

TEST(BoundaryConditions, RefuseDataThatContradictThemselves)
{
  const auto refusal = [](const std::string &type, const Texts &keys)
  { return input_error_of([&] { robin(type, keys)->coefficient(point_at({})); }); };
  EXPECT_TRUE(mentions(refusal("velocity", {}), "needs a value"));
  EXPECT_TRUE(mentions(refusal("velocity", {{"Phase", "1"}, {"Real part", "1"}}), "give either"));
  EXPECT_TRUE(mentions(refusal("impedance", {{"Amplitude", "0"}}), "is zero"));
  EXPECT_TRUE(mentions(refusal("impedance", {{"Real part", "-1"}}), "give off power"));
}

TEST(ImpedanceTable, IsInterpolatedButNeverExtrapolated)
{
  const auto wall = from_table("impedance", "f (kHz);Re;Im\n0,25;5;2\n0,05;1;-2\n");
  BoundaryPoint point = point_at({});
  EXPECT_LT(std::abs(imaginary_unit * k / wall->coefficient(point) - Complex(2., -1.)), 1e-12);
  point.frequency = 300.;
  EXPECT_TRUE(mentions(input_error_of([&] { wall->coefficient(point); }), "covers 50 to 250 Hz"));
}

Point on_sphere(const double index, const double count)
{
  const double z = 1. - (2. * index + 1.) / count;
  const double angle = index * pi * (3. - std::sqrt(5.));
  return {std::sqrt(1. - z * z) * std::cos(angle), std::sqrt(1. - z * z) * std::sin(angle), z};
}

TEST(BoundaryTable, InterpolatesAVectorAtScatteredPoints)
{
  const auto field = [](const Point &p) -> ComplexVector {
    return {std::exp(3. * imaginary_unit * p[2]), p[0] * p[1], imaginary_unit};
  };
  std::string text = "Node,X,Y,Z,VX real,VX imag,VY real,VY imag,VZ real,VZ imag\n";
  for (int i = 0; i < 1000; ++i)
  {
    text += std::to_string(i);
    for (const double coordinate : on_sphere(i, 1000).components)
      text += "," + format_number(coordinate, 10);
    for (const Complex value : field(on_sphere(i, 1000)).components)
      text += "," + format_number(value.real(), 10) + "," + format_number(value.imag(), 10);
    text += "\n";
  }
  const auto velocity = from_table("velocity", text);
  for (int i = 0; i < 77; ++i)
  {
    const Point p = on_sphere(i, 77);
    EXPECT_LT(std::abs(velocity_of(*velocity, point_at(p, p)) - dot(field(p), p)), 3e-3);
  }
  EXPECT_TRUE(mentions(input_error_of(
                           [&] {
                             velocity->source(point_at({2., 0.}));
                           }),
                       "has no points near (2, 0, 0)"));
}

TEST(BoundaryTable, TakesTheRowsOfItsFrequency)
{
  const auto velocity = from_table("velocity", "frequency,x,y,z,amplitude,phase (deg)\n"
                                               "100,0,0,0,2,90\n100,0,1,0,2,90\n"
                                               "200,0,0,0,5,0\n200,0,1,0,5,0\n");
  BoundaryPoint point = point_at({0., 0.4});
  EXPECT_LT(std::abs(velocity_of(*velocity, point) - Complex(0., 2.)), 1e-12);
  point.frequency = 140.;
  EXPECT_TRUE(mentions(input_error_of([&] { velocity->source(point); }), "no rows for 140 Hz"));
}

TEST(BoundaryTable, RefusesWhatIsAmbiguous)
{
  for (const auto &[text, cause] :
       Texts{{"x,y,z,real,imga\n0,0,0,1,1\n0,1,0,1,1\n", "needs both the columns real and imag"},
             {"x,y,z,amplitude,phase\n0,0,0,1,90\n0,1,0,1,0\n", "may be in degrees"},
             {"x,y,z,real,imag\n0,0,0,1,0\n0,0,0,2,0\n", "gives the same point another value"},
             {"x,y,z,vx_re,vx_im\n0,0,0,1,0\n0,1,0,1,0\n", "has no columns vy_real"},
             {"0,0,0,1\n0,1,0,1\n", "needs a header"}})
    EXPECT_TRUE(mentions(input_error_of([text = text] { from_table("velocity", text); }), cause));
}

TEST(BoundaryTable, DamageElsewhereIsRefusedOrLeavesAPointItsValue)
{
  const std::string start = "x,y,z,real,imag\n0,0,0,1.5,-2\n";
  const std::string rest = "0,1,0,2.5,-1\n0,0,1,0.5,3\n0,1,1,4,0.25\n";
  for (unsigned int seed = 0; seed < 1500; ++seed)
    input_error_of(
        [&]
        {
          const auto velocity = from_table("velocity", start + mutated(rest, seed));
          EXPECT_LT(std::abs(velocity_of(*velocity, point_at({})) - Complex(1.5, -2.)), 1e-12);
          EXPECT_TRUE(std::isfinite(velocity->source(point_at({0., 0.3, 0.2})).amplitude));
        });
}
} // namespace
} // namespace amphase::test
