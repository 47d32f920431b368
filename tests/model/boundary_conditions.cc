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

TEST(BoundaryConditions, AreUniformOnlyIfNoPatchCanHideInThem)
{
  for (const auto &[formula, is_uniform] : std::map<std::string, bool>{{"if(f > 50, 2, 1)", true},
                                                                       {"2 + nx", true},
                                                                       {"2 + x", false},
                                                                       {"1 + (nx > 0.99)", false}})
    EXPECT_EQ(robin("impedance", {{"Amplitude", formula}})->is_uniform(), is_uniform) << formula;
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

std::shared_ptr<RobinCondition> wall(const std::string &text, Texts keys = {})
{
  keys.insert({"Table file", "wall.csv"});
  return robin("impedance", keys, {{keys["Table file"], text}});
}

const std::string wall_rows = "50,0.2,0.1\n150,0.4,0.3\n";

TEST(ImpedanceTable, HoldsAnAdmittanceWhereTheHeaderOrAKeySaysSo)
{
  const Complex beta(0.3, 0.2);
  const auto error = [&](const RobinCondition &condition)
  { return residual(condition, (1. - beta) / (1. + beta), 1.); };
  for (const char *header :
       {"f,admittance real,admittance imag\n", "# f, Re(Y), Im(Y)\n", "Freq,beta_re,beta_im\n",
        "f,Real part of normalised admittance,Imaginary part of normalised admittance\n",
        "Impedance tube\nf,conductance,susceptance\nHz,-,-\n"})
    EXPECT_LT(error(*wall(header + wall_rows)), 1e-12) << header;
  EXPECT_TRUE(mentions(MemorySection::last_note, "holds the normalised admittance"));

  const Texts key{{"Quantity", "admittance"}};
  EXPECT_LT(error(*wall("# Admittance\nf,real,imag\n" + wall_rows, key)), 1e-12);
  EXPECT_LT(error(*wall("f,Z re,Z im,Y re,Y im\n50,1,1,0.3,0.2\n150,1,1,0.3,0.2\n", key)), 1e-12);
  EXPECT_TRUE(mentions(MemorySection::last_note, "Ignored 'Z re', 'Z im'"));
  EXPECT_LT(
      error(*robin("impedance",
                   {{"Quantity", "admittance"}, {"Real part", "0.3"}, {"Imaginary part", "0.2"}})),
      1e-12);
  EXPECT_LT(residual(*robin("impedance", {{"Quantity", "admittance"}, {"Amplitude", "0"}}), 1., 1.),
            1e-12);
}

TEST(ImpedanceTable, TakesSiUnitsFromItsHeader)
{
  EXPECT_LT(residual(*wall("f,real (Pa s/m),imag (Pa s/m)\n50,408,0\n150,408,0\n"), 0., 1.), 1e-12);
  const Complex beta = 408. * Complex(0.3, 0.2);
  EXPECT_LT(residual(*wall("f,real,imag\nHz,m/(Pa s),m/(Pa s)\n" + wall_rows),
                     (1. - beta) / (1. + beta), 1.),
            1e-10);
}

TEST(ImpedanceTable, RefusesAnAdmittanceThatOnlyATitleNames)
{
  const auto refusal = [](const std::string &header, const Texts &keys = {})
  { return input_error_of([&] { wall(header + wall_rows, keys); }); };
  for (const char *header : {"# Normalised ADMITTANCE\n# f, real, imag\n", "Wall admittance\n",
                             ",Admittance,\nf,real,imag\n", "f,real,imag\n# 1/Z of the lining\n",
                             "Reflection factor\nf,real,imag\n"})
    EXPECT_TRUE(mentions(refusal(header), "Set Quantity")) << header;
  EXPECT_TRUE(mentions(refusal("", {{"Table file", "admittance.csv"}}), "Set Quantity"));
  EXPECT_TRUE(
      mentions(refusal("f,Y re,Y im\n", {{"Quantity", "impedance"}}), "is not an impedance"));
  EXPECT_TRUE(
      mentions(refusal("f,Z re,Z im\n", {{"Quantity", "admittance"}}), "not an admittance"));
  EXPECT_TRUE(mentions(refusal("f,re (rayl),im (rayl)\n", {{"Normalised", "true"}}), "otherwise"));

  const Complex zeta(0.3, 0.2);
  for (const auto &condition :
       {wall("f,Surface impedance (real),Surface impedance (imag)\n" + wall_rows),
        wall("f,Z re,Z im,Zs re,Zs im\n50,0.3,0.2,9,9\n150,0.3,0.2,9,9\n"),
        wall("From the admittance\nf,Z real,Z imag\n" + wall_rows),
        wall("From the admittance\n" + wall_rows, {{"Quantity", "impedance"}}),
        wall("Impedance from the reflection factor\n" + wall_rows,
             {{"Table file", "admittance/z.csv"}})})
    EXPECT_LT(residual(*condition, (zeta - 1.) / (zeta + 1.), 1.), 1e-12);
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

TEST(BoundaryTable, ReadsAListOfNumberedNodes)
{
  const auto velocity = from_table("velocity", "2\n11 0 0 0 2 -1\n12 0 1 0 2 -1\n");
  EXPECT_LT(std::abs(velocity_of(*velocity, point_at({0., 0.4})) - Complex(2., -1.)), 1e-12);
}

TEST(BoundaryTable, SaysWhichColumnsItIgnores)
{
  from_table("pressure", "x,y,z,real,imag,abs,T\n0,0,0,3,4,5,20\n0,1,0,3,4,5,20\n");
  EXPECT_TRUE(mentions(MemorySection::last_note, "Ignored 'T', 'abs'."));
}

TEST(BoundaryTable, RefusesWhatIsAmbiguous)
{
  for (const auto &[text, cause] : Texts{
           {"x,y,z,real,imga\n0,0,0,1,1\n0,1,0,1,1\n", "needs both the columns real and imag"},
           {"x,y,z,amplitude,phase\n0,0,0,1,90\n0,1,0,1,0\n", "may be in degrees"},
           {"x,y,z,real,imag\n0,0,0,1,0\n0,0,0,2,0\n", "gives the same point another value"},
           {"x,y,z,vx_re,vx_im\n0,0,0,1,0\n0,1,0,1,0\n", "has no columns vy_real"},
           {"x,y,z,re,im,Frequncy (Hz)\n0,0,0,1,0,50\n0,1,0,1,0,50\n", "Did you mean 'frequency'"},
           {"0,0,0,1\n0,1,0,1\n", "needs a header"}})
    EXPECT_TRUE(mentions(input_error_of([text = text] { from_table("velocity", text); }), cause));
}

TEST(BoundaryTable, DamageElsewhereIsRefusedOrLeavesAPointItsValue)
{
  const std::string start = "x,y,z,real,imag\n0,0,0,1.5,-2\n";
  const std::string rest = "0,1,0,2.5,-1\n0,0,1,0.5,3\n0,1,1,4,0.25\n";
  constexpr unsigned int draws = 1500;
  unsigned int read = 0;
  for (unsigned int seed = 0; seed < draws; ++seed)
    input_error_of(
        [&]
        {
          const auto velocity = from_table("velocity", start + mutated(rest, seed));
          EXPECT_LT(std::abs(velocity_of(*velocity, point_at({})) - Complex(1.5, -2.)), 1e-12);
          EXPECT_TRUE(std::isfinite(velocity->source(point_at({0., 0.3, 0.2})).amplitude));
          ++read;
        });
  // Slips in digits leave a table; most others do not.
  EXPECT_GT(read, draws / 10);
  EXPECT_LT(read, draws * 2 / 3);
}
} // namespace
} // namespace amphase::test
