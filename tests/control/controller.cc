// Each of the controller's decisions, with no mesh.

#include "control/decisions/controller.h"

#include "support/messages.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
struct GivenOutlook : Outlook
{
  double most_unknowns() const override { return limit; }
  double cost_to(double) const override { return next_cost; }
  std::optional<Reshaping> better_proportions(double) const override
  {
    return proportions ? std::optional(Reshaping{*proportions, 3}) : std::nullopt;
  }
  std::optional<CostedPlan> pressure_plan() const override
  {
    Plan plan;
    plan.formulation = Formulation::pressure;
    return pressure_cost ? std::optional(CostedPlan{plan, *pressure_cost}) : std::nullopt;
  }
  double unknowns_for_echoes() const override { return for_echoes; }
  double iteration_factor() const override { return 1e-3; }

  double limit = 2e6;
  double next_cost = 2.;
  std::optional<Proportions> proportions;
  std::optional<double> pressure_cost;
  double for_echoes = 1e4;
};

/// The tolerance is 1%, and the plan amplitude-phase of degree 2.
class Controller : public testing::Test
{
protected:
  /// Adds a cycle on the plan that the last decision gave, with a field that gets smoother.
  Finding &cycle(const double error)
  {
    Finding finding;
    if (!situation.history.empty())
    {
      const Decision before = next();
      finding.origin = before.action;
      finding.plan = before.plan;
    }
    if (situation.settings.formulation != Formulation::automatic)
      finding.plan.formulation = situation.settings.formulation;
    finding.formulation = finding.plan.formulation;
    finding.cost = 1.;
    finding.error.removable = finding.error.in_field = error;
    finding.error.roughness = std::pow(0.3, situation.history.size());
    return situation.history.emplace_back(finding);
  }

  Decision next() const { return decide(situation, outlook); }

  testing::AssertionResult fails_with(const std::string &words) const
  {
    return next().action == Action::stop ? mentions(next().failure, words)
                                         : testing::AssertionFailure() << "It goes on.";
  }

  Situation situation;
  GivenOutlook outlook;
};

TEST_F(Controller, StopsAtTheTolerance)
{
  cycle(0.011);
  EXPECT_EQ(next().action, Action::refine);
  cycle(0.009);
  EXPECT_EQ(next().action, Action::stop);
  EXPECT_EQ(next().failure, "");
}

TEST_F(Controller, CountsTheGeometryAndGivesUpOnAPoorOne)
{
  cycle(0.008).error.geometry = 0.007;
  EXPECT_EQ(next().action, Action::refine);
  EXPECT_LT(std::hypot(next().target, 0.007), 0.01);
  cycle(0.008).error.geometry = 0.02;
  EXPECT_TRUE(fails_with("CAD geometry"));
}

TEST_F(Controller, AimsBelowTheToleranceOnlyFromNearby)
{
  cycle(0.5);
  EXPECT_DOUBLE_EQ(next().target, 0.125);
  cycle(0.03);
  EXPECT_DOUBLE_EQ(next().target, 0.0075);
  situation.is_warm = true;
  cycle(0.02);
  EXPECT_DOUBLE_EQ(next().target, 0.0045);
}

TEST_F(Controller, SolvesAGivenNumberOfCyclesWhateverTheirError)
{
  situation.settings.cycles = 2;
  outlook.pressure_cost = 0.1;
  outlook.proportions = Proportions{2., 1., 1.};
  cycle(1e-4);
  EXPECT_EQ(next().action, Action::refine);
  EXPECT_LE(next().target, 0.5e-4);
  cycle(0.2);
  EXPECT_TRUE(fails_with("last of the cycles"));
}

TEST_F(Controller, StopsIfTheSourceIsLost)
{
  cycle(1.).error.has_lost_its_source = true;
  EXPECT_TRUE(fails_with("zero everywhere"));
}

TEST_F(Controller, GivesALinearSolverASecondTry)
{
  cycle(0.3).is_solved = false;
  EXPECT_EQ(next().action, Action::refine);
  cycle(1.).error.is_valid = false;
  EXPECT_TRUE(fails_with("linear solver"));
}

TEST_F(Controller, KeepsAStrongerLinearSolverUntilARestart)
{
  cycle(0.3).least_method = LinearSolver::Method::multigrid_with_blocks;
  EXPECT_EQ(next().plan.least_method, LinearSolver::Method::multigrid_with_blocks);
  outlook.pressure_cost = 0.1;
  EXPECT_EQ(next().plan.least_method, LinearSolver::Method::multigrid_with_ilu);
}

TEST_F(Controller, DoesNotPassTheEnvelopeOffAsTheAmplitudePhaseForm)
{
  situation.settings.formulation = Formulation::amplitude_phase;
  cycle(0.005).formulation = Formulation::envelope;
  EXPECT_EQ(next().action, Action::refine);
  EXPECT_EQ(next().plan.formulation, Formulation::amplitude_phase);
  cycle(0.002).formulation = Formulation::envelope;
  EXPECT_TRUE(fails_with("Newton"));
}

TEST_F(Controller, GivesUpOnAForcedAmplitudePhaseFormWithZeros)
{
  situation.settings.formulation = Formulation::amplitude_phase;
  for (int count = 0; count < 8; ++count)
    cycle(0.5).zero = Point();
  EXPECT_EQ(next().action, Action::refine);
  cycle(0.5).zero = Point();
  EXPECT_TRUE(fails_with("no longer lowers"));
}

TEST_F(Controller, GivesUpAfterThreeRefinementsInVain)
{
  for (int count = 0; count < 3; ++count)
    cycle(0.03);
  EXPECT_EQ(next().action, Action::refine);
  cycle(0.03);
  EXPECT_TRUE(fails_with("no longer lowers"));
}

TEST_F(Controller, DoesNotJudgeByAnEarlyEstimateThatWasTooLow)
{
  for (const double error : {0.011, 0.046, 0.013, 0.013})
    cycle(error);
  EXPECT_EQ(next().action, Action::refine);
}

TEST_F(Controller, KeepsTryingWhileTheErrorIsGrossButNotForEver)
{
  for (int count = 0; count < 39; ++count)
    cycle(0.8);
  EXPECT_EQ(next().action, Action::refine);
  cycle(0.8);
  EXPECT_TRUE(fails_with("no longer lowers"));
}

TEST_F(Controller, RefusesEchoesOnlyIfTheyPersistAndAreFarTooMany)
{
  outlook.for_echoes = 1e12;
  for (const double lost : {0.9, 0.5, 0.5})
    cycle(lost).error.lost_waves = lost;
  EXPECT_EQ(next().action, Action::refine);
  cycle(0.5).error.lost_waves = 0.5;
  EXPECT_TRUE(fails_with("Echoes"));
  outlook.for_echoes = 1e7;
  EXPECT_EQ(next().action, Action::refine);
}

TEST_F(Controller, TurnsToTheEnvelopeForZerosFailuresAndReflections)
{
  const std::vector<std::pair<std::string, std::function<void(Finding &)>>> causes{
      {"has a zero", [](Finding &last) { last.zero = Point(1., 2.); }},
      {"Newton", [](Finding &last) { last.formulation = Formulation::envelope; }},
      {"reflections", [](Finding &last) { last.error.lost_waves = 0.04; }}};
  for (const auto &[words, cause] : causes)
  {
    situation.history.clear();
    Finding &last = cycle(0.05);
    EXPECT_EQ(next().plan.formulation, Formulation::amplitude_phase);
    cause(last);
    EXPECT_EQ(next().action, Action::refine);
    EXPECT_EQ(next().plan.formulation, Formulation::envelope);
    EXPECT_TRUE(mentions(next().plan.reason, words));
    EXPECT_EQ(next().formulation_reason.empty(), last.formulation == Formulation::amplitude_phase);
  }
}

TEST_F(Controller, TurnsToThePressureFormOnceThatIsTheCheaperMesh)
{
  outlook.pressure_cost = 2.1;
  cycle(0.05);
  EXPECT_EQ(next().plan.formulation, Formulation::amplitude_phase);
  outlook.pressure_cost = 1.9;
  EXPECT_EQ(next().action, Action::restart);
  EXPECT_EQ(next().plan.formulation, Formulation::pressure);
  EXPECT_TRUE(mentions(next().plan.reason, "would cost more"));
  situation.settings.formulation = Formulation::amplitude_phase;
  EXPECT_EQ(next().plan.formulation, Formulation::amplitude_phase);
}

TEST_F(Controller, GivesTheCarrierATrialUnlessItIsHopeless)
{
  outlook.pressure_cost = 20.;
  outlook.next_cost = 40.;
  cycle(0.05);
  EXPECT_EQ(next().plan.formulation, Formulation::amplitude_phase);
  outlook.next_cost = 100.;
  EXPECT_EQ(next().plan.formulation, Formulation::pressure);
}

TEST_F(Controller, SpendsNoMoreOnEchoesThanThePressureFormWouldCost)
{
  outlook.pressure_cost = 10.;
  while (situation.history.size() < 20 &&
         (situation.history.empty() || next().plan.formulation != Formulation::pressure))
    cycle(0.5).error.lost_waves = 0.4;
  EXPECT_GT(situation.history.size(), 1U);
  EXPECT_LT(situation.history.size(), 11U);
  EXPECT_TRUE(mentions(next().plan.reason, "many directions"));
}

TEST_F(Controller, TakesLongerStepsIfItMayRaiseTheDegrees)
{
  cycle(0.08);
  EXPECT_DOUBLE_EQ(next().target, 0.0075);
  situation.settings.degree = 2;
  EXPECT_DOUBLE_EQ(next().target, 0.02);
}

TEST_F(Controller, DistrustsTheIndicatorsWhenHigherDegreesHaveNotHelped)
{
  situation.settings.formulation = Formulation::pressure;
  cycle(0.05);
  cycle(0.02);
  EXPECT_EQ(next().even_share, 0.);
  cycle(0.019);
  EXPECT_GT(next().even_share, 0.);
}

TEST_F(Controller, FindsDigitsForAFarFieldThatCancels)
{
  cycle(0.05).error.far_share = 0.4;
  EXPECT_EQ(next().plan.iteration_factor, 1.);
  cycle(0.05).error.far_share = 0.6;
  EXPECT_EQ(next().plan.iteration_factor, 1e-3);
}

TEST_F(Controller, ReshapesOnlyEarlyAndNotForEver)
{
  cycle(0.5);
  cycle(0.2);
  cycle(0.1);
  outlook.proportions = Proportions{2., 1., 1.};
  EXPECT_EQ(next().action, Action::refine);

  situation.history.clear();
  for (int count = 0; count < 4; ++count)
  {
    cycle(0.5);
    EXPECT_EQ(next().action, Action::reshape);
    EXPECT_EQ(next().plan.proportions.along_rays, 2.);
    EXPECT_EQ(next().plan.degree, 3U);
  }
  cycle(0.5);
  EXPECT_EQ(next().action, Action::refine);
}

TEST_F(Controller, StrengthensLayersWhoseEchoDominates)
{
  situation.has_layers = true;
  cycle(0.2).error.echo = {0.1, 1.};
  EXPECT_EQ(next().action, Action::restart);
  // With that factor on its loss, the echo is a thirtieth of the tolerance or so.
  EXPECT_NEAR(0.1 * std::exp(1. - next().plan.decay_factor), 3e-4, 1e-5);
  situation.has_fixed_decay = true;
  EXPECT_EQ(next().action, Action::refine);
}

TEST_F(Controller, StrengthensLayersWhoseEchoMayHaveBuiltUp)
{
  situation.has_layers = true;
  cycle(1.4).error.echo = {0.2, 0.6};
  EXPECT_EQ(next().action, Action::refine);
  cycle(1.4).error.echo = {0.2, 0.6};
  EXPECT_EQ(next().action, Action::restart);
}

TEST_F(Controller, StrengthensLayersALittleWhenTheErrorStagnates)
{
  situation.has_layers = true;
  cycle(0.03);
  EXPECT_EQ(next().plan.decay_factor, 1.);
  cycle(0.029);
  EXPECT_EQ(next().action, Action::refine);
  EXPECT_GT(next().plan.decay_factor, 1.);

  situation.history.clear();
  for (int count = 0; count < 4; ++count)
  {
    cycle(0.03).error.roughness = 1.;
    EXPECT_EQ(next().plan.decay_factor > 1., count == 3);
  }
}
} // namespace
} // namespace amphase::test
