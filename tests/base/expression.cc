#include "base/limits.h"
#include "support/memory_section.h"
#include "support/messages.h"
#include "support/mutation.h"

namespace amphase::test
{
namespace
{
double value_of(const std::string &text)
{
  return Expression(text, "Key", Expression::Place::boundary)({1., 2., 3.}, 50., {0., -1., 0.});
}

std::string refusal_of(const std::string &text)
{
  return input_error_of([&] { value_of(text); });
}

TEST(Expression, KnowsItsVariablesAndFunctions)
{
  EXPECT_DOUBLE_EQ(value_of("x + 10*y + 100*z + f*ny"), 271.);
  EXPECT_DOUBLE_EQ(value_of("IF (X <= 1, Pi, 0)"), pi);
  EXPECT_DOUBLE_EQ(value_of("atan2(x, -x)"), 0.75 * pi);
  EXPECT_DOUBLE_EQ(value_of("log(exp(2))"), 2.);
  EXPECT_DOUBLE_EQ(value_of("-y^2"), -4.);
  EXPECT_DOUBLE_EQ(value_of("(x == 1) + (y != 1) + (z >= 3)"), 3.);
  EXPECT_DOUBLE_EQ(value_of("if(x > 0, 1, 1/0)"), 1.);
}

TEST(Expression, FollowsTheFrequency)
{
  const Expression twice("2*f", "Key");
  EXPECT_EQ(twice({}, 1.), 2.);
  EXPECT_EQ(twice({}, 3.), 6.);
  EXPECT_FALSE(twice.depends_on_position());
  EXPECT_TRUE(Expression("x < 0", "Key").may_jump());
  EXPECT_FALSE(Expression("sin(x)", "Key").may_jump());
}

TEST(Expression, RefusesWhatMuparserWouldMisread)
{
  for (const char *text : {"343,21", "2*(343,21)", "1 + 0,5*x"})
    EXPECT_TRUE(mentions(refusal_of(text), "Write decimals with a point")) << text;
  for (const char *text : {"x=0", "if(x=0, 1, 2)"})
    EXPECT_TRUE(mentions(refusal_of(text), "Compare with '=='")) << text;
  for (const char *text : {"", "1 500", "343 m/s", "2x", "sqrt(1,5)", "if(x, 1,5, 2)", "(1"})
    EXPECT_TRUE(mentions(refusal_of(text), "Key: cannot read")) << text;
  EXPECT_TRUE(mentions(input_error_of([] { Expression("nx", "Key"); }), "'nx' is not known"));
}

TEST(Expression, RefusesValuesThatAreNotFinite)
{
  for (const char *text : {"1/(x - 1)", "sqrt(-x)", "exp(1000)", "if(sqrt(-x), 1, 2)"})
    EXPECT_TRUE(mentions(refusal_of(text), "not finite at (1, 2, 3) m and 50 Hz")) << text;
}

TEST(Expression, HoldsItsLimits)
{
  const auto nested = [](const std::size_t depth)
  { return std::string(depth, '(') + "1" + std::string(depth, ')'); };
  EXPECT_EQ(value_of(nested(limits::expression_depth)), 1.);
  EXPECT_TRUE(mentions(refusal_of(nested(limits::expression_depth + 1)), "limit of 100"));

  std::string sum = "x";
  while (sum.size() + 2 <= limits::expression_length)
    sum += "+x";
  EXPECT_EQ(value_of(sum), limits::expression_length / 2);
  EXPECT_TRUE(mentions(refusal_of(sum + "+x"), "limit of 15000"));
}

TEST(Expression, DamageGivesAFiniteValueOrAnInputError)
{
  constexpr unsigned int draws = 2000;
  unsigned int read = 0;
  for (unsigned int seed = 0; seed < draws; ++seed)
  {
    const std::string text = mutated("if(x <= 0.5, 2e-3*f, -atan2(y, x)^2) / (1 + nx)", seed);
    double value = 0.;
    read += input_error_of([&] { value = value_of(text); }).empty() ? 1 : 0;
    EXPECT_TRUE(std::isfinite(value)) << text;
  }
  // Slips in digits and blanks leave an expression; most others do not.
  EXPECT_GT(read, draws / 10);
  EXPECT_LT(read, draws / 2);
}
} // namespace
} // namespace amphase::test
