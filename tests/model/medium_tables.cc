#include "base/text.h"
#include "model/tables/tabulated.h"
#include "support/memory_section.h"
#include "support/messages.h"

#include <amphase/model/medium.h>

namespace amphase::test
{
namespace
{
std::shared_ptr<Medium> table(const std::string &text, Texts keys = {{"Density", "1000"}})
{
  keys["Table file"] = "sea.csv";
  return create<Medium>("table", keys, {Dimension::planar}, {{"sea.csv", text}});
}

double speed_at(const Medium &fluid, const Point &position, const double frequency = 1.)
{
  return 2. * pi * frequency / fluid.at(position, frequency).wavenumber.real();
}

/// In dB/m.
double attenuation_at(const Medium &fluid, const Point &position, const double frequency)
{
  return -20. * std::log10(std::exp(fluid.at(position, frequency).wavenumber.imag()));
}

std::string misfit(const Medium &fluid, const double depth)
{
  return input_error_of(
      [&] {
        dynamic_cast<const Tabulated &>(fluid).check_fit({0., -depth}, 1.);
      });
}

/// Rows at these depths, with a sound speed that is 1500 − depth plus `bias`.
std::string samples(const std::vector<double> &depths, const double bias = 0.)
{
  std::string text;
  for (const double depth : depths)
    text += format_number(depth) + "," + format_number(1500. - depth + bias, 10) + "\n";
  return text;
}

TEST(MediumTable, InterpolatesAProfileInDepth)
{
  const auto sea = table("Cast 7\nDepth (m);Sound speed (m/s)\n100;1480,5\n0;1500,5\n300;1490\n");
  EXPECT_NEAR(speed_at(*sea, {7., -25.}), 1495.5, 1e-9);
  EXPECT_NEAR(speed_at(*sea, {0., -200.}), 1485.25, 1e-9);
  const auto &fit = dynamic_cast<const Tabulated &>(*sea);
  EXPECT_TRUE(mentions(input_error_of([&] { fit.check_fit({0., 50.}, 300.); }), "does not reach"));
}

TEST(MediumTable, IsExactForABilinearField)
{
  const auto exact = [](const double x, const double y) { return 300. + 2. * x + 3. * y + x * y; };
  std::string text = "c,y,x\n";
  for (const double x : {4., 0., 1.})
    for (const double y : {-1., 5.})
      text +=
          std::to_string(exact(x, y)) + "," + std::to_string(y) + "," + std::to_string(x) + "\n";
  EXPECT_NEAR(speed_at(*table(text), {2.5, 0.3}), exact(2.5, 0.3), 1e-9);
}

TEST(MediumTable, RefusesWhatItCannotInterpolate)
{
  for (const auto &[text, cause] :
       Texts{{"0,1500\n10,1490\n", "needs a header"},
             {"y,c\n0,1500\n1,-3\n", "line 3: the sound speed cannot be -3"},
             {"y,c\n0,1500\n1,1490\n1,1480\n", "line 4: line 3 has the same coordinates"},
             {"x,y,c\n0,0,1\n1,0,1\n0,1,1\n", "not a full grid"},
             {"y,c,density\n0,1,1\n1,1,1\n", "the table gives this too"}})
    EXPECT_TRUE(mentions(input_error_of([text = text] { table(text); }), cause));
}

TEST(MediumTable, ReadsTheExportsOfInstruments)
{
  for (
      const char *text :
      {"% Device,CC1\n% Start,2024-05-01 10:00\n%\nPressure (Decibar),Depth (Meter),Sound velocity "
       "(Meters per Second),Density (Kilograms per Cubic Meter)\n0,0,1500,999\n41,40,1480,1001\n",
       "[DATA]\nDate/Time\tDepth\tSound Velocity\n\tm\tMs-1\n2024/05/01 10:00\t0\t1500\n"
       "2024/05/01 10:01\t40\t1480\n",
       "* Sea-Bird\n# nquan = 3\n# name 0 = t090C: Temperature [ITS-90, deg C]\n# name 1 = depSM: "
       "Depth [salt water, m]\n# name 2 = svCM: Sound Velocity [Chen-Millero, m/s]\n*END*\n"
       "  14.2   0.0  1500.00\n   9.1  40.0  1480.00\n",
       "Depth (m) Speed of sound (m/s) Temperature\n--------- ------- ----\n0 1500 14\n40 1480 9\n",
       "( SoundVelocity 1.0 0 202405011000 52.1 4.3 -1 0 0 SVP P 2 )\n0.00 1500.00\n40.00 "
       "1480.00\n",
       "[SVP_VERSION_2]\ncast.svp\nSection 2024-122 10:00:00 52:06:00 4:18:00\n0.00 1500.00\n40.00 "
       "1480.00\n",
       "Depth - m;SV - m/sec\n0;1500\n40;1480\n", "depth_m,sound_speed_m_s\n0,1500\n40,1480\n",
       "depth,c,F (volts)\n0,1500,2\n40,1480,3\n", "depth,c,frequency\n0,1500,2\n40,1480,3\n"})
    EXPECT_NEAR(speed_at(*table(text), {3., -10.}), 1495., 1e-9) << text;
}

TEST(MediumTable, HoldsItsEndsOverTheGapsThatInstrumentsLeave)
{
  const auto sea = table("depth,c\n" + samples({1., 20., 39.5}));
  EXPECT_TRUE(mentions(MemorySection::last_note, "starts 1 m below the surface"));
  EXPECT_EQ(misfit(*sea, 0.), "");
  EXPECT_NEAR(speed_at(*sea, {}), 1499., 1e-9);
  EXPECT_EQ(misfit(*sea, 40.), "");
  EXPECT_EQ(sea->warning({0., -39.5}, 1.), "");
  EXPECT_TRUE(mentions(sea->warning({0., -40.}, 1.), "ends above the bottom"));

  EXPECT_TRUE(mentions(misfit(*sea, -0.5), "does not reach"));
  EXPECT_TRUE(mentions(misfit(*sea, 42.), "does not reach"));
  EXPECT_TRUE(mentions(misfit(*table("depth,c\n" + samples({5., 40.})), 0.), "does not reach"));
  EXPECT_TRUE(mentions(misfit(*table("depth,c\n" + samples({50., 900.})), 0.), "does not reach"));
}

TEST(MediumTable, KeepsTheWayDownOfACast)
{
  const std::string down = samples({0., 3., 6., 9., 12., 15., 18.});
  const std::string soak = samples({0.5, 3., 1.}, 9.);
  const std::string heaving =
      samples({0., 3., 6.}) + samples({5., 6.}, 5.) + samples({9., 12., 15., 18.});
  const std::string up = samples({16., 13., 10., 7., 4., 1.}, 5.);
  for (const std::string &rows :
       {down + up, down + samples({18., 9., 0.}, 5.), soak + heaving + up})
  {
    const auto sea = table("depth,c\n" + rows);
    EXPECT_TRUE(mentions(MemorySection::last_note, "the way down is used"));
    for (const double depth : {0., 1., 5., 9., 13., 18.})
      EXPECT_NEAR(speed_at(*sea, {0., -depth}), 1500. - depth, 1e-9) << rows;
  }
}

TEST(MediumTable, KeepsAllRowsOfAProfileThatIsNoCast)
{
  for (const char *rows :
       {"0,1500\n30,1500\n20,1400\n", "0,1500\n40,1500\n10,1500\n30,1500\n20,1400\n",
        "0,1500\n20,1399.9\n20,1400.1\n30,1500\n"})
    EXPECT_NEAR(speed_at(*table(std::string("depth,c\n") + rows), {0., -20.}), 1400., 1e-9) << rows;
}

TEST(MediumTable, InterpolatesAMaterialInFrequency)
{
  const auto foam = table("f (kHz),c,rho,attenuation\n0.9,290,1.6,19\n0.5,250,2,15\n", {});
  EXPECT_TRUE(foam->is_uniform());
  EXPECT_NEAR(speed_at(*foam, {7., 8.}, 600.), 260., 1e-9);
  EXPECT_NEAR(foam->at({}, 600.).density.real(), 1.9, 1e-12);
  EXPECT_NEAR(attenuation_at(*foam, {}, 600.), 16., 1e-9);
  EXPECT_TRUE(mentions(input_error_of([&] { foam->at({}, 901.); }), "covers 500 to 900 Hz"));
  EXPECT_FALSE(table("f,c\n1,300\n2,300\n", {{"Density", "1 + x"}})->is_uniform());

  const auto sea = table("depth,frequency,c\n0,100,1500\n10,100,1510\n0,300,1540\n10,300,1550\n");
  EXPECT_FALSE(sea->is_uniform());
  EXPECT_NEAR(speed_at(*sea, {0., -2.}, 150.), 1512., 1e-9);
}

TEST(MediumTable, ReadsComplexProperties)
{
  const std::string header = "f,Re(c) [m/s],Im(c) [m/s],density real,density imag\n";
  const MediumValue value = table(header + "100,200,40,2,-3\n300,240,60,2,-1\n", {})->at({}, 200.);
  EXPECT_LT(std::abs(value.wavenumber * Complex(220., 50.) - 400. * pi), 1e-9);
  EXPECT_LT(std::abs(value.density - Complex(2., -2.)), 1e-12);
  EXPECT_TRUE(mentions(
      input_error_of([&] { table(header + "1,200,-40,2,3\n3,240,-60,2,1\n", {}); }), "exp(+iωt)"));
}

TEST(MediumTable, ReadsLossesUnderTheirUsualNames)
{
  for (const auto &[heading, expected] :
       std::map<std::string, double>{{"absorption (dB/m)", 2.},
                                     {"Absorption coefficient [dB/km]", 0.002},
                                     {"loss_db_per_m", 2.},
                                     {"alpha (Np/m)", 17.371779276},
                                     {"attenuation (dB/wavelength)", 4.},
                                     {"attenuation (dB/m/kHz)", 6.}})
  {
    const auto sea = table("depth,T,c," + heading + "\n0,9,1500,2\n10,9,1500,2\n");
    EXPECT_NEAR(attenuation_at(*sea, {}, 3000.), expected, 1e-8) << heading;
    EXPECT_TRUE(mentions(MemorySection::last_note, "'" + heading + "' as attenuation"));
    EXPECT_TRUE(mentions(MemorySection::last_note, "Ignored 'T'."));
  }
}

TEST(MediumTable, RefusesAColumnThatWasLikelyMeantToCount)
{
  const auto text = [](const std::string &heading)
  { return "depth,c," + heading + "\n0,1500,2\n10,1500,2\n"; };
  for (const char *heading :
       {"atenuation", "Attenuaiton (dB/m)", "denisty", "frequncy", "absorption",
        "absorbtion (dB/m)", "loss factor", "absorption (1/m)", "a (dB/km)"})
    EXPECT_TRUE(mentions(input_error_of([&] { table(text(heading)); }), heading));
  for (const char *heading : {"Salinity", "depth of bed", "Density anomaly", "spread"})
    EXPECT_EQ(input_error_of([&] { table(text(heading)); }), "");

  const auto sea = table(text("absorption (dB/m)"), {{"Density", "1000"}, {"Attenuation", "5"}});
  EXPECT_NEAR(attenuation_at(*sea, {}, 1.), 5., 1e-9);
  EXPECT_TRUE(mentions(MemorySection::last_note, "Ignored 'absorption (dB/m)'"));
}
} // namespace
} // namespace amphase::test
