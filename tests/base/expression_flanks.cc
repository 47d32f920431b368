#include <amphase/base/expression.h>

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
TEST(Expression, HasLongFlanksOnlyIfNoPeakCanHide)
{
  for (const char *text :
       {"exp(f/1000)", "cos(50*sqrt((x-0.03)^2+y^2))/sqrt(x^2 + y^2)", "log(1+x^2)"})
    EXPECT_TRUE(Expression(text, "").has_long_flanks()) << text;
  for (const char *text : {"exp(-x^2)", "1/(1+x^20)", "1/(1+x^2.5)", "x^2^2^2", "abs(x)-x",
                           "sqrt((1-x)^2)+x", "x > 0", "max (x, 0)", "tanh(x)"})
    EXPECT_FALSE(Expression(text, "").has_long_flanks()) << text;
}
} // namespace
} // namespace amphase::test
