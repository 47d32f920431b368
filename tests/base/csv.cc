#include "base/csv/csv.h"

#include "base/csv/units.h"
#include "support/memory_section.h"
#include "support/messages.h"
#include "support/mutation.h"

#include <algorithm>

namespace amphase::test
{
namespace
{
using Rows = std::vector<std::array<double, 3>>;

CsvTable read_table(const std::string &text, const Dimension dimension = Dimension::spatial)
{
  return read_csv({"points.csv", text}, coordinate_columns(dimension), limits::table_rows,
                  PointRows{dimension});
}

Rows read_points(const std::string &text, const Dimension dimension = Dimension::spatial)
{
  Rows rows;
  for (const Point &point : points_of(read_table(text, dimension), dimension))
    rows.push_back(point.components);
  return rows;
}

std::string refusal_of(const std::string &text, const Dimension dimension = Dimension::spatial)
{
  return input_error_of([&] { read_points(text, dimension); });
}

std::string in_utf16(const std::string &text)
{
  std::string bytes = "\xFF\xFE";
  for (const char letter : text)
    bytes += {letter, '\0'};
  return bytes;
}

TEST(Csv, ReadsFilesAsPeopleSaveThem)
{
  const Rows expected{{{0.5, -1.25, 2.}}, {{3., 0., 0.125}}};
  for (const std::string &text : std::vector<std::string>{
           "x,y,z\n0.5,-1.25,2\n3,0,0.125\n",
           "x,y,z\r\n0.5,-1.25,2\r\n3,0,0.125",
           "x,y,z\r0.5,-1.25,2\r3,0,0.125\r",
           "\xEF\xBB\xBFx,y,z\n0.5,-1.25,2\n3,0,0.125\n",
           in_utf16("x\ty\tz\r\n0.5\t-1.25\t2\r\n3\t0\t0.125\r\n"),
           "\n X , Y , Z \n\n0.5 , -1.25 , 2\n,,\n3 , 0 , 0.125\n\n",
           "x;y;z\n0,5;-1,25;2\n3;0;0,125\n",
           "sep=;\nx;y;z;\n0,5;-1,25;2;\n3;0;0,125;\n",
           "x\ty\tz\n0,5\t-1,25\t2\n3\t0\t0,125\n",
           "\"x\",\"y\",\"z\"\n\"0,5\",\"-1,25\",\"2\"\n\"3\",\"0\",\"0,125\"\n",
           "Microphones, hall 2\nMeasured 2024-05-01\n\nx,y,z\n0.5,-1.25,2\n3,0,0.125\n",
           "z,name,x,y\n2,\"left, high\",0.5,-1.25\n0.125,right,3,0\n",
           ",x,y,z\n0,0.5,-1.25,2\n1,3,0,0.125\n",
           "0.5,-1.25,2\n3,0,0.125\n",
           "0,5;-1,25;2\n3;0;0,125\n",
           "# x y z in metres\n0.5,-1.25,2\n3,0,0.125\n",
           "# x y z\n  5e-1  -1.25E+00  +2\n# the second\n  3.  0  .125\n",
           "x,y,z\n0.5,\u22121.25,2\n3,0,0.125\n",
           "x (mm),y [cm],z_m\n500,-125,2\n3000,0,0.125\n",
           "x,y,z\nmm,mm,mm\n500,-1250,2000\n3000,0,125\n"})
    EXPECT_EQ(read_points(text), expected) << text;
}

TEST(Csv, ReadsHeadersAsInstrumentsWriteThem)
{
  const Rows expected{{{0.5, -1.25, 2.}}, {{3., 0., 0.125}}};
  const std::string rows = "0.5 -1.25 2\n3 0 0.125\n";
  for (const std::string &text : std::vector<std::string>{
           "X (Meter),Y (Centimetres),Z in metres\n0.5,-125,2\n3,0,0.125\n",
           "x - mm,y \u2013 cm,z-m\n500,-125,2\n3000,0,0.125\n",
           "x-coordinate,y\u2013coordinate,z position (in m)\n0.5,-1.25,2\n3,0,0.125\n",
           "-----\nx y z\n--- --- ---\n" + rows + "=====\nEND\n",
           "| x | y | z |\n|--:|--:|--:|\n| 0.5 | -1.25 | 2 |\n| 3 | 0 | 0.125 |\n",
           "x position (m) y position (m) z position (m)\n" + rows,
           "Sensor name   x (m)   y (m)   z (m)\nA 0.5 -1.25 2\nB 3 0 0.125\n",
           "* SBE 19\n# name 0 = x: East\n# name 1 = y: North\n# name 2 = z: Up\n*END*\n" + rows})
    EXPECT_EQ(read_points(text), expected) << text;
}

TEST(Csv, ReadsListsOfNumberedOrNamedPoints)
{
  const Rows expected{{{0.5, -1.25, 2.}}, {{3., 0., 0.125}}};
  for (const char *text :
       {"2\n300000 0.5 -1.25 2\n300001 3 0 0.125\n", "17,0.5,-1.25,2\n4,3,0,0.125\n",
        "2\n0.5 -1.25 2\n3 0 0.125\n", "$Nodes\n2\n1 0.5 -1.25 2\n2 3 0 0.125\n$EndNodes\n",
        "2 points\n1 0.5 -1.25 2\n2 3 0 0.125\n",
        "Number of points: 2\n1 0.5 -1.25 2\n2 3 0 0.125\n",
        "*NODE\n1, 0.5, -1.25, 2\n2, 3, 0, 0.125\n", "# x y z\n1 0.5 -1.25 2\n2 3 0 0.125\n",
        "Mic 1;0,5;-1,25;2\nMic 2;3;0;0,125\n", "#1 0.5 -1.25 2\n#2 3 0 0.125\n",
        "label,x,y,z\n#1,0.5,-1.25,2\n#2,3,0,0.125\n",
        "label;x;y;z\n#A;0,5;-1,25;2\n# the second\n#B;3;0;0,125\n",
        "Mic,x,y,z\nreference,0.5,-1.25,2\n#2,3,0,0.125\n",
        "#,x,y,z\n#1,0.5,-1.25,2\nreference,3,0,0.125\n"})
  {
    EXPECT_EQ(read_points(text), expected) << text;
    EXPECT_TRUE(read_table(text).doubts.empty()) << text;
  }
  EXPECT_EQ(read_table("1.0e+00 5 0 0\n2.0e+00 6 0 0\n3.0e+00 7 0 0\n")["x"],
            (std::vector<double>{5., 6., 7.}));
  const Rows planar{{{0.5, -1., 0.}}, {{3., 0., 0.}}};
  for (const char *text : {"1 0.5 -1\n2 3 0\n", "2\n8 0.5 -1\n5 3 0\n", "1 0.5 -1 0\n2 3 0 0\n"})
    EXPECT_EQ(read_points(text, Dimension::planar), planar) << text;
}

TEST(Csv, SaysWhereItChoseBetweenTwoReadings)
{
  for (const char *text :
       {"n,x,y,z\n1,0,0,1\n#2,0,0,2\n3,0,0,3\n", "name,x,y,z\nA,0,0,1\n#B,0,0,2\nC,0,0,3\n"})
  {
    EXPECT_EQ(read_table(text)["z"], (std::vector<double>{1., 3.}));
    EXPECT_TRUE(mentions(read_table(text).doubts.at(0), "Line 3 may be a row"));
  }
  const CsvTable counting = read_table("1 0.5 0\n2 0.6 0\n", Dimension::planar);
  EXPECT_EQ(counting["x"], (std::vector<double>{1., 2.}));
  EXPECT_TRUE(mentions(counting.doubts.at(0), "counts up by one"));
  EXPECT_TRUE(read_table("1 0.5 0\n2 0.5 0\n", Dimension::planar).doubts.empty());
  EXPECT_TRUE(
      mentions(refusal_of("2\n1 0.5 0\n2 0.6 0\n", Dimension::planar), "may be x or number"));
}

TEST(Csv, SaysWhichColumnsItUsed)
{
  note_reading(MemorySection({}), "Probe file",
               read_table("No,X (mm),y,z,T (\xB0"
                          "C)\n1,2,3,4,5\n"));
  EXPECT_EQ(MemorySection::last_note,
            "points.csv: used the columns 'X (mm)' as x, y, z. Ignored 'No', 'T (C)'.");
}

TEST(Csv, ConvertsUnitsInSymbolsOrWords)
{
  for (const auto &[given, wanted, factor] :
       std::vector<std::tuple<const char *, const char *, double>>{
           {"(Meters per Second)", "m/s", 1.},
           {"M/SEC", "m/s", 1.},
           {"Ms-1", "m/s", 1.},
           {"m·s⁻¹", "m/s", 1.},
           {"m_s", "m/s", 1.},
           {"[Chen-Millero, m/s]", "m/s", 1.},
           {"feet per second", "m/s", 0.3048},
           {"mm/s²", "m/s^2", 1e-3},
           {"metres per second squared", "m/s^2", 1.},
           {"Kilograms per Cubic Meter", "kg/m^3", 1.},
           {"g/cc", "kg/m^3", 1e3},
           {"µm", "m", 1e-6},
           {"Np/km", "dB/m", 8.685889638e-3},
           {"dB/cm/MHz", "dB/(m Hz)", 1e-4},
           {"N s/m^3", "Pa s/m", 1.},
           {"Pa/(m/s)", "Pa s/m", 1.},
           {"1/rayl", "m/(Pa s)", 1.},
           {"[-]", "", 1.}})
    EXPECT_NEAR(unit_factor(given, wanted).value_or(0.) / factor, 1., 1e-9) << given;
  for (const auto &[given, wanted] : {std::pair{"Decibar", "m"},
                                      {"m/s", "m"},
                                      {"MPa", "Pa"},
                                      {"rad/s", "Hz"},
                                      {"1/s", "Hz"},
                                      {"Pa, rms", "Pa"},
                                      {"1/m", "dB/m"},
                                      {"dB", ""},
                                      {"m x 1000", "m"},
                                      {"sigma-t, kg/m^3", "kg/m^3"}})
    EXPECT_FALSE(unit_factor(given, wanted)) << given;
}

TEST(Csv, NeedsNoZInTwoDimensions)
{
  const Rows expected{{{0.5, -1., 0.}}};
  for (const char *text : {"x,y\n0.5,-1\n", "0.5,-1\n", "0.5,-1,0\n", "y;x\n-1;0,5\n"})
    EXPECT_EQ(read_points(text, Dimension::planar), expected) << text;
  EXPECT_EQ(read_points("r,y\n0.5,-1\n", Dimension::axisymmetric), expected);
}

TEST(Csv, NamesTheLineAndCauseOfWhatItRefuses)
{
  for (const auto &[text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "has no rows"},
           {"x,y,z\n", "has no rows"},
           {"x,y\n1,2\n", "line 1: the header has no column 'z'"},
           {"x,y,z,x\n1,2,3,4\n", "two columns are both 'x'"},
           {"x,y,z\n1,2,3\n4,5", "line 3: the column 'z' has no value"},
           {"x,y,z\n1,,3\n", "line 2: the column 'y' has no value"},
           {"x,y,z\n0,5,1,5,2,5\n", "Decimal commas need semicolons"},
           {"0,5,1,5,2,5\n", "Decimal commas need semicolons"},
           {"x,y,z\n1,2,nan\n", "'nan' in the column 'z' is not a number"},
           {"x,y,z\n1,2,1e999\n", "is not a number"},
           {"x,y,z\n1,2,3\n#N/A,2,3\n", "line 3"},
           {"x,y,z\n1,2,3\n# Mind the gap!\n#NAME?,2,3\n", "line 4: '#NAME?'"},
           {"x,y,z\n1,2,3 mm\n", "is not a number"},
           {"x,y,z\n\"1,2,3\n", "a quote is not closed"},
           {"x;y;z\n1.000,5;2;3\n", "is not a number"},
           {"x;y;z\n1.000;2,5;3\n", "both points and commas"},
           {"x\ty\tz\n1,250\t2\t3\n", "decimals or thousands"},
           {"x (Pa),y,z\n1,2,3\n", "must be in m"},
           {"east,north,up\n1,2,3\n", "line 1"},
           {"# z x y\n1,2,3\n", "line 1"},
           {"Positions in mm\n1,2,3\n", "line 1"},
           {"1,2,3x\n4,5,6\n", "line 1"},
           {"Positions in millimetres\n1,2,3\n", "line 1"},
           {"label,x,y,z\n#1,n/a,2,3\n#2,4,5,6\n", "line 2: 'n/a'"},
           {"label,x,y,z\n#1,1,2,3\n#2,4,5\n", "line 3: the column 'z' has no value"},
           {"#1,n/a,2,3\n#2,4,5,6\n", "line 1: 'n/a'"},
           {"x,y,hieght\n1,2,3\n", "Not recognised: 'hieght'"},
           {"3\n1 0.5 2 3\n2 4 5 6\n", "announces 3 rows, but 2 follow"},
           {"0.5 1 2 3\n1.5 1 2 3\n", "found 4 columns and no header"},
           {"1 0.5 2 3\n1 4 5 6\n", "found 4 columns and no header"},
           {"0,5,1,2\n1,5,1,2\n", "Decimal commas need semicolons"},
           {"x,1,2,3\ny,4,5,6\nz,7,8,9\n", "line 1"},
           {"name,east,north,up\nA,1,2,3\n", "line 1"},
           {in_utf16("1,2,3\n") + '4', "is damaged"},
           {std::string("PK\3\4\0\0", 6), "not a text file"}})
  {
    EXPECT_TRUE(mentions(refusal_of(text), cause)) << text;
    EXPECT_TRUE(mentions(refusal_of(text), "points.csv"));
  }
  EXPECT_TRUE(mentions(refusal_of("1,2,3\n", Dimension::planar), "must be 0 in two dimensions"));
  EXPECT_TRUE(mentions(refusal_of("1 0 1.5\n2 0 1.5\n", Dimension::planar), "must be 0"));
  EXPECT_TRUE(mentions(refusal_of("-1,2\n", Dimension::axisymmetric), "x is the radius"));
}

TEST(Csv, StopsAtTheLimitOfRows)
{
  const auto read = [](const std::size_t most) {
    read_csv({"points.csv", "1,2\n3,4\n5,6\n"}, coordinate_columns(Dimension::planar), most);
  };
  EXPECT_EQ(input_error_of([&] { read(3); }), "");
  EXPECT_TRUE(mentions(input_error_of([&] { read(2); }), "limit of 2 rows"));
}

/// One slip touches at most two neighbouring lines, so it must leave the other rows as they were.
TEST(Csv, DamageIsRefusedOrStaysWhereItIs)
{
  const Rows rows{{{1.5, 2., 3.}}, {{4., 5.5, 6.}}, {{7., 8., 9.5}}, {{-1., -2., -3.25}}};
  unsigned int refused = 0;
  unsigned int read = 0;
  for (const std::string clean : {"x,y,z\n1.5,2,3\n4,5.5,6\n7,8,9.5\n-1,-2,-3.25\n",
                                  "z;x;y\n3;1,5;2\n6;4;5,5\n9,5;7;8\n-3,25;-1;-2\n",
                                  "1.5 2 3\n4 5.5 6\n7 8 9.5\n-1 -2 -3.25\n"})
    for (unsigned int seed = 0; seed < 3000; ++seed)
    {
      const std::string text = mutated(clean, seed);
      // What is left of a header may be one word, which nothing tells from a title.
      if (text.find_first_not_of("xyz") == text.find('\n'))
        continue;
      Rows found;
      if (!input_error_of([&] { found = read_points(text); }).empty())
      {
        ++refused;
        continue;
      }
      ++read;
      const auto kept = std::count_if(rows.begin(), rows.end(),
                                      [&](const auto &row)
                                      { return std::count(found.begin(), found.end(), row) > 0; });
      const bool is_cut_short = clean.rfind(text, 0) == 0;
      const bool has_comment = text.find('#') != std::string::npos;
      EXPECT_GE(kept + 1, is_cut_short ? found.size() : rows.size()) << text;
      EXPECT_TRUE(is_cut_short || has_comment || found.size() == rows.size()) << text;
    }
  EXPECT_GT(refused, 1000U);
  EXPECT_GT(read, 1000U);
}
} // namespace
} // namespace amphase::test
