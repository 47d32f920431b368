// The goals `probes` and `far field`, which bound each value's error.

#include "random_problems/trial.h"

#include <iostream>

namespace amphase::test
{
namespace
{
/// Keeps a goal's dice apart from those of its problem.
constexpr unsigned int seed_offset = 1000003;

/// From one to thirty, among the samples, the far probes or both.
std::vector<Point> draw_probes(const Draw &draw, Dice &dice)
{
  const double far_share = 0.5 * dice.below(3);
  std::vector<Point> points(static_cast<std::size_t>(dice.log_uniform(1., 31.)));
  for (Point &point : points)
    point = dice.chance(far_share) ? draw.far_probes[dice.below(draw.far_probes.size())]
                                   : draw.samples[dice.below(draw.samples.size())].position;
  return points;
}

class ValueGoals : public Trial
{
protected:
  bool try_draw(const Draw &draw, const unsigned int seed)
  {
    Dice dice(seed + seed_offset);
    const double tolerance = tolerance_for(draw, seed);
    const double range = dice.uniform(10., draw.dimension == Dimension::spatial ? 25. : 50.);
    const bool is_far = dice.chance(0.5) && draw.far_field;
    const std::string goal = is_far ? "far field" : "probes";
    const double distance = dice.chance(0.3) ? length(draw.far_probes.at(0)) : 0.;
    const std::vector<Point> probes = draw_probes(draw, dice);
    write_probes(probes);
    std::vector<std::string> output{"Probe file = points.csv"};
    if (is_far)
      output = {"Far field = polars", text("Angle step = ", 10 * (1 + dice.below(3))),
                dice.chance(0.5) ? "Far field sides = both" : "Far field sides = meshed",
                distance > 0. ? text("Far field distance = ", distance) : "Far field distance ="};
    std::cout << goal << ", ";
    if (!solve(draw, tolerance, {"Goal = " + goal, text("Dynamic range = ", range)}, output))
      return false;

    const double worst = bars.add(
        is_far ? polar_readings(draw, distance) : probe_readings(draw, probes), range, tolerance);
    std::cout << ", worst value " << worst << "; bars so far: " << bars.tally() << std::endl;
    EXPECT_LE(worst, 2.) << account << (is_far ? "" : read("points.csv"));
    return true;
  }

private:
  /// A distance of zero stands for infinity.
  std::vector<Reading> polar_readings(const Draw &draw, const double distance) const
  {
    std::vector<Reading> readings;
    for (const Record &row : table("polars.csv"))
    {
      const Point direction(row.at("x"), row.at("y"), row.at("z"));
      readings.push_back(
          {pressure_of(row), row.at("error_db"),
           distance > 0. ? draw.pressure(distance * direction) : draw.far_field(direction)});
    }
    return readings;
  }
};

TEST_F(ValueGoals, NoRandomProblemIsSilentlyWrong)
{
  for_each_draw([&](const Draw &draw, const unsigned int seed) { return try_draw(draw, seed); });
  bars.expect_honest();
}
} // namespace
} // namespace amphase::test
