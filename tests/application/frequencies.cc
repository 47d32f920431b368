#include "application/parameters/frequencies.h"

#include "support/memory_section.h"
#include "support/messages.h"

namespace amphase::test
{
namespace
{
using List = std::vector<double>;

List frequencies(const std::string &text)
{
  return read_frequencies(MemorySection(Texts{{"Frequencies", text}}));
}

TEST(Frequencies, RangesAndValuesKeepTheirOrder)
{
  EXPECT_EQ(frequencies("900, Linear(100, 300, 3), linear(300,500,2), 50"),
            (List{900., 100., 200., 300., 500., 50.}));
  EXPECT_EQ(frequencies("logarithmic(100, 400, 3)"), (List{100., 200., 400.}));
}

TEST(Frequencies, BandsAreTheStandardOnes)
{
  const List thirds = frequencies("octave(20, 20000, 3)");
  ASSERT_EQ(thirds.size(), 31U);
  EXPECT_NEAR(thirds[0], 19.953, 1e-3);
  EXPECT_EQ(thirds[17], 1000.);
  EXPECT_EQ(frequencies("octave(31.5, 16000, 1)").size(), 10U);
}

TEST(Frequencies, MistakesAreNamed)
{
  for (const auto &[text, cause] : Texts{{"", "needs a value"},
                                         {"0", "not a positive number"},
                                         {"1 kHz", "not a positive number"},
                                         {"1000,5", "decimal comma"},
                                         {"31,5, linear(100, 200, 2)", "decimal comma"},
                                         {"linear(100,5, 200, 2)", "three numbers"},
                                         {"linear(100, 200, 2.5)", "must be whole"},
                                         {"logaritmic(1, 2, 2)", "Did you mean 'logarithmic'?"},
                                         {"100, 200, 100", "listed twice"},
                                         {"octave(1100, 1200, 1)", "no band's centre"},
                                         {"linear(1, 2, 1e15)", "limit of 100000"},
                                         {"octave(1e-300, 1e300, 1000)", "limit of 100000"}})
    EXPECT_TRUE(mentions(input_error_of([text = text] { frequencies(text); }), cause));
}
} // namespace
} // namespace amphase::test
