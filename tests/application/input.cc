#include "application/workspace.h"
#include "base/limits.h"
#include "base/text.h"
#include "support/mutation.h"

#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase::test
{
namespace
{
std::string replaced(std::string text, const std::string &from, const std::string &to)
{
  for (std::size_t i = text.find(from); i != std::string::npos; i = text.find(from, i + to.size()))
    text.replace(i, from.size(), to);
  return text;
}

class Input : public Workspace
{
protected:
  Outcome check(const std::string &text, Arguments changes = {}) const
  {
    write("case.prm", text);
    changes.emplace_back("--check");
    return run(changes);
  }

  static void expect_refusal(const Outcome &outcome, const std::string &cause)
  {
    EXPECT_EQ(outcome.status, 1) << cause;
    EXPECT_TRUE(mentions(outcome.errors, cause));
    EXPECT_EQ(count_of("\n", outcome.errors), 1U) << outcome.errors;
  }
};

TEST_F(Input, CheckDescribesTheCaseAndWritesNothing)
{
  const Outcome outcome = check(pulsating_sphere, {"Frequencies=100, 3430"});
  EXPECT_EQ(outcome.status, 0);
  for (const char *line : {"0.5 x 1 m", "5 x 10 wavelengths at 3430 Hz", "343 m/s, 1.2 kg/m³",
                           "Boundary body: velocity", "Boundary outer: spherical", "Memory"})
    EXPECT_TRUE(mentions(outcome.output, line));
  EXPECT_FALSE(has("results"));
}

TEST_F(Input, CheckRefusesAnIncidentWaveInAnotherMediumThanTheOutside)
{
  expect_refusal(
      check(pulsating_sphere, {"Incident wave/Direction=0, 1", "Medium fluid/Density=1.2",
                               "Medium fluid/Sound speed=500"}),
      "'fluid' reaches the open boundary");
}

TEST_F(Input, FilesAsPeopleSaveThemMeanTheSame)
{
  const std::string &clean = pulsating_sphere;
  const std::string expected = check(clean).output;
  write("parts/sphere.prm", clean);
  for (const std::string &text :
       {replaced(clean, "\n", "\r\n"), "\xEF\xBB\xBF" + clean, replaced(clean, " ", "\t"),
        replaced(clean, "\n", " # a remark\n\n"), lower_case(clean), replaced(clean, " = ", "="),
        replaced(clean, "subsection Boundary body", "SUBSECTION BOUNDARY Body"),
        replaced(clean, "= ball", "= \"Ball\""), replaced(clean, "= ", "= \\\n  "),
        replaced(clean, " ", "\xC2\xA0"), std::string(trim(clean)),
        std::string("include parts/sphere.prm"), std::string("include parts\\sphere.prm")})
    EXPECT_EQ(check(text).output, expected) << text;
}

TEST_F(Input, MistakesInTheFileAreNamedWithTheirLine)
{
  for (const auto &[from, to, cause] : std::vector<std::array<std::string, 3>>{
           {{"Sound speed", "Soundspeed",
             "line 9: Medium: unknown key 'Soundspeed'. Did you mean"}},
           {{"Boundary outer", "Boundary outter", "Did you mean 'outer'?"}},
           {{"Boundary outer", "Boundry outer", "Did you mean 'Boundary outer'?"}},
           {{"subsection Medium", "subsection Medium air", "has no region 'air'"}},
           {{"= spherical", "= spherial", "line 17: Boundary outer/Type"}},
           {{"= 343", "= 343,21", "line 9: Medium/Sound speed"}},
           {{"= 1000", "= 1000,5", "line 2: Frequencies: '1000,5' may hold a decimal comma"}},
           {{"= 0.2", "= 0,2", "line 5: Geometry/Body size"}},
           {{"set Density", "Density", "line 10: cannot read"}},
           {{"spherical\nend", "spherical", "line 16: this subsection has no 'end'"}},
           {{"subsection Boundary outer\n  set Type = spherical\nend", "", "'outer' has no cond"}},
           {{"set Frequencies = 1000", "include case.prm", "Does one include itself?"}}})
    expect_refusal(check(replaced(pulsating_sphere, from, to)), cause);
}

TEST_F(Input, BadValuesAreRefusedBeforeSolving)
{
  for (const auto &[change, cause] : std::map<std::string, std::string>{
           {"Medium/Sound speed=-343", "must be positive"},
           {"Medium/Sound speed=343 + 1000*y", "must be positive"},
           {"Medium/Sound speed=1e-320", "not physical"},
           {"Medium/Density=0", "must be positive"},
           {"Medium/Density=1/0", "not finite"},
           {"Medium/Density=inf", "cannot read"},
           {"Boundary body/Amplitude=sqrt(y)", "not finite"},
           {"Boundary body/Amplitude=0", "Nothing drives"},
           {"Boundary body/Thickness=1", "is for the Type perforate or pml"},
           {"Tolerance=0.1", "belongs in the subsection Refinement"},
           {"Refinement/Tolerance=1", "write 0.01 for 1%"},
           {"Degree=0", "from 1 to 8"},
           {"Output/Probe file=none.csv", "none.csv: No such file"},
           {"Output/Directory=" + path("case.prm/results"), "is not a folder"},
           {"Degree", "expected 'Section/Key=value'"},
           {"--chekc", "Did you mean '--check'?"}})
    expect_refusal(check(pulsating_sphere, {change}), cause);
}

TEST_F(Input, ASourceMustLieInTheFluid)
{
  const auto source_at = [&](const std::string &position)
  {
    return check(pulsating_sphere, {"Source a/Volume velocity=1", "Source a/Position=" + position});
  };
  for (const char *position : {"0, 0.1", "0, -0.3", "0, 0.49"})
    EXPECT_EQ(source_at(position).status, 0) << position;
  for (const char *position : {"0, 0.09", "0, 300"})
    expect_refusal(source_at(position), "is not in the fluid");
  expect_refusal(source_at("0, 0.5"), "lies on an open boundary");
}

class ForgetfulSource : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &) {}
  ForgetfulSource(const ParameterSection &, const Context &) {}

  Polar source(const BoundaryPoint &) const override { return {1., 0.}; }
};

AMPHASE_REGISTER(BoundaryCondition, ForgetfulSource, "forgetful", "Has no is_driven.");

TEST_F(Input, ASourceThatWouldBeSkippedIsRefused)
{
  expect_refusal(check(pulsating_sphere, {"Boundary outer/Type=forgetful"}),
                 "'outer' returns false from is_driven");
}

TEST_F(Input, LimitsAreStated)
{
  expect_refusal(check(std::string(limits::parameter_file_bytes + 1, '#')), "limit of 10 MB");
  std::string sections;
  for (std::size_t i = 0; i <= limits::sections; ++i)
    sections += "subsection Source " + std::to_string(i) + "\nend\n";
  expect_refusal(check(sections), "limit of 10000 subsections");
}

TEST_F(Input, ResultsNeverReplaceAnInput)
{
  write("results/probes.csv", "0.3,0\n");
  expect_refusal(check(pulsating_sphere, {"Output/Probe file=results/probes.csv"}),
                 "would replace the input");
}

/// Only damage to a number can leave a file that is valid and means something else.
TEST_F(Input, DamageIsRefusedOrHarmless)
{
  // The forecast of memory includes this process's own, which changes as it runs.
  const auto description_in = [](const Outcome &outcome)
  { return outcome.output.substr(0, outcome.output.find("Memory")); };
  const std::string expected = description_in(check(pulsating_sphere));
  ASSERT_TRUE(mentions(expected, "Boundary outer: spherical"));
  const auto numbers_in = [](const std::string &text)
  {
    std::vector<double> numbers;
    for (const std::string &line : split(text, '\n'))
      if (const auto number = parse_number(line.substr(line.find('=') + 1)))
        numbers.push_back(*number);
    return numbers;
  };
  constexpr unsigned int draws = 1500;
  unsigned int refused = 0;
  unsigned int compared = 0;
  for (unsigned int seed = 0; seed < draws; ++seed)
  {
    const std::string text = mutated(pulsating_sphere, seed);
    const Outcome outcome = check(text);
    if (outcome.status != 0)
    {
      expect_refusal(outcome, "Error: ");
      ++refused;
    }
    else if (numbers_in(text) == numbers_in(pulsating_sphere))
    {
      EXPECT_EQ(description_in(outcome), expected) << text;
      ++compared;
    }
  }
  // Most slips spoil a word, but some among the blanks do no harm.
  EXPECT_GT(refused, draws / 2);
  EXPECT_GT(compared, draws / 50);
}
} // namespace
} // namespace amphase::test
