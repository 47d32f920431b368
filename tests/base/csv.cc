#include "base/csv.h"

#include "support/memory_section.h"
#include "support/messages.h"
#include "support/mutation.h"

namespace amphase::test
{
namespace
{
using Rows = std::vector<std::array<double, 3>>;

Rows read_points(const std::string &text, const Dimension dimension = Dimension::spatial)
{
  Rows rows;
  for (const Point &point :
       points_of(read_csv({"points.csv", text}, coordinate_columns(dimension)), dimension))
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
           {std::string("PK\3\4\0\0", 6), "not a text file"}})
  {
    EXPECT_TRUE(mentions(refusal_of(text), cause)) << text;
    EXPECT_TRUE(mentions(refusal_of(text), "points.csv"));
  }
  EXPECT_TRUE(mentions(refusal_of("1,2,3\n", Dimension::planar), "must be 0 in two dimensions"));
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
      const auto kept = std::count_if(rows.begin(), rows.end(),
                                      [&](const auto &row)
                                      { return std::count(found.begin(), found.end(), row) > 0; });
      const bool is_cut_short = clean.rfind(text, 0) == 0;
      const bool has_comment = text.find('#') != std::string::npos;
      EXPECT_GE(kept + 1, is_cut_short ? found.size() : rows.size()) << text;
      EXPECT_TRUE(is_cut_short || has_comment || found.size() == rows.size()) << text;
    }
  EXPECT_GT(refused, 1000U);
}
} // namespace
} // namespace amphase::test
