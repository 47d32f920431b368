#include "base/text.h"
#include "support/memory_section.h"
#include "support/messages.h"

namespace amphase::test
{
namespace
{
MemorySection with(const std::string &value)
{
  return MemorySection(Texts{{"Key", value}});
}

TEST(Parameters, ANumberIsTheWholeValue)
{
  EXPECT_EQ(with("+1.5E3").number("Key"), 1500.);
  EXPECT_EQ(with("2e6").integer("Key", 1, 10000000), 2000000);
  for (const char *text : {"343,21", "1 000", "10 kHz", "0x10", "nan", "inf", "1e999", "+-1"})
    EXPECT_TRUE(mentions(input_error_of([&] { with(text).number("Key"); }), "is not a number"));
  for (const char *text : {"2.5", "7", "1e300"})
    EXPECT_TRUE(mentions(input_error_of([&] { with(text).integer("Key", 1, 6); }), "from 1 to 6"));
}

TEST(Parameters, ListsAreToldFromDecimalCommas)
{
  using List = std::vector<double>;
  EXPECT_EQ(with("1000, 5").numbers("Key"), (List{1000., 5.}));
  EXPECT_EQ(with("500,1000").numbers("Key"), (List{500., 1000.}));
  EXPECT_EQ(with("31.5,63,125").numbers("Key"), (List{31.5, 63., 125.}));
  for (const char *text : {"1000,5", "0,2", "1,500", "31,5, 63", "1,000.5", "440,00", "1,5e3"})
    EXPECT_TRUE(mentions(input_error_of([&] { with(text).numbers("Key"); }), "decimal comma"))
        << text;
}

TEST(Parameters, PointsHaveAsManyCoordinatesAsTheModel)
{
  EXPECT_EQ(with("0,1").point("Key", Dimension::planar)[1], 1.);
  EXPECT_EQ(with("3, 4, 0").point("Key", Dimension::planar)[0], 3.);
  for (const char *text : {"0,5, 1", "1, 2", "1 2 3", "1, 2, 3, 4"})
    EXPECT_NE(input_error_of([&] { with(text).point("Key", Dimension::spatial); }), "") << text;
}

TEST(Parameters, ChoicesIgnoreCaseAndSuggestTheNearest)
{
  const std::vector<std::string> choices{"rigid", "sommerfeld", "spherical"};
  EXPECT_EQ(with("Rigid").choice("Key", choices), "rigid");
  EXPECT_TRUE(mentions(input_error_of([&] { with("somerfield").choice("Key", choices); }),
                       "Did you mean 'sommerfeld'?"));
  EXPECT_EQ(suggestion("water", choices), "");
  EXPECT_EQ(suggestion("Speed of sound", {"Density", "Sound speed"}),
            " Did you mean 'Sound speed'?");
}
} // namespace
} // namespace amphase::test
