#include "postprocess/power/power_budget.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
using postprocess::PowerBudget;

PowerBudget budget_of(const double in, const double apparent, const double out)
{
  PowerBudget budget;
  budget.boundaries["driver"] = {in, apparent};
  budget.is_moving = true;
  budget.outgoing = out;
  return budget;
}

TEST(PowerImbalance, IsTheShareThatIsLostOrGained)
{
  EXPECT_DOUBLE_EQ(budget_of(4., 5., 3.).imbalance().value(), 0.25);
  EXPECT_DOUBLE_EQ(budget_of(3., 5., 4.).imbalance().value(), -0.25);
}

TEST(PowerImbalance, IsWholeForALostSource)
{
  PowerBudget point;
  point.points = {2., 2.};
  EXPECT_EQ(point.imbalance(), 1.);
  EXPECT_EQ(point.settled().input(), 2.);
  EXPECT_EQ(budget_of(0., 0., 0.).imbalance(), 1.);
  EXPECT_EQ(PowerBudget().imbalance(), 0.);
}

TEST(PowerImbalance, IsWholeForNegativePowersThoughTheyAgree)
{
  EXPECT_EQ(budget_of(-2., 3., -2.).imbalance(), -1.);
}

TEST(PowerImbalance, OfALosslessCavityIsItsNoiseOverTheApparentPower)
{
  const PowerBudget cavity = budget_of(1e-5, 1., 0.);
  EXPECT_DOUBLE_EQ(cavity.imbalance().value(), 1e-4);
  EXPECT_EQ(cavity.settled().input(), 0.);
}

TEST(PowerBudget, IsGrosslyOffOnlyWhereTheSolutionMustBeWrong)
{
  EXPECT_TRUE(budget_of(3., 3., 1.).is_grossly_off());
  EXPECT_TRUE(budget_of(1., 1., 3.).is_grossly_off());
  EXPECT_TRUE(budget_of(0., 0., 0.).is_grossly_off());
  EXPECT_FALSE(budget_of(-1e-4, 1., 1e-5).is_grossly_off());
  EXPECT_FALSE(budget_of(-2., 3., -2.).is_grossly_off());
  PowerBudget lossy;
  lossy.points = {10., 10.};
  lossy.in_fluids = 1.;
  EXPECT_FALSE(lossy.is_grossly_off());
}

TEST(PowerBudget, SharesWhatTheSinksTakeAmongReactiveSources)
{
  PowerBudget budget = budget_of(-3., 300., 1.);
  budget.boundaries["other"] = {0., 100.};
  const PowerBudget settled = budget.settled();
  EXPECT_DOUBLE_EQ(settled.boundaries.at("driver").power, 0.);
  EXPECT_DOUBLE_EQ(settled.boundaries.at("other").power, 1.);
}
} // namespace
} // namespace amphase::test
