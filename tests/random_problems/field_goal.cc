// The default goal: the field's norm, and with it the power and the far probes as a whole.

#include "random_problems/trial.h"

#include <iostream>

namespace amphase::test
{
namespace
{
/// The key's default, in decibels.
constexpr double dynamic_range = 40.;

class FieldGoal : public Trial
{
protected:
  bool try_draw(const Draw &draw, const double tolerance)
  {
    std::vector<Sample> samples = draw.samples;
    for (const Point &probe : draw.far_probes)
      samples.push_back({probe});
    std::vector<Point> points;
    points.reserve(samples.size());
    for (const Sample &sample : samples)
      points.push_back(sample.position);
    write_probes(points);
    if (!solve(draw, tolerance, {}, {"Probe file = points.csv"}))
      return false;

    const std::vector<Record> rows = table("probes.csv");
    const auto error_over = [&](const std::size_t first, const std::size_t end)
    {
      double difference = 0.;
      double norm = 0.;
      for (std::size_t i = first; i < end; ++i)
      {
        const Complex exact = draw.pressure(points[i]);
        const Complex found = pressure_of(rows.at(i), draw.incident ? "scattered_" : "");
        difference += samples[i].weight * std::norm(found - exact);
        norm += samples[i].weight * std::norm(exact);
      }
      return std::sqrt(difference / norm) / tolerance;
    };
    const double norm = error_over(0, draw.samples.size());
    const double far_probes = error_over(draw.samples.size(), samples.size());
    const Record result = summary().at(0);
    const double power = std::abs(result.at(draw.power_name) / draw.power - 1.) / tolerance;
    const double power_bar = result.at(draw.power_name + "_error") / draw.power / tolerance;
    bars.add(probe_readings(draw, points), dynamic_range, tolerance);
    std::cout << ", norm " << norm << ", power " << power << " (bar " << power_bar
              << "), far probes " << far_probes << "; bars so far: " << bars.tally() << std::endl;
    EXPECT_TRUE(norm <= 2. && power <= 2. && far_probes <= 2.) << account;
    return true;
  }
};

TEST_F(FieldGoal, NoRandomProblemIsSilentlyWrong)
{
  for_each_draw([&](const Draw &draw, const unsigned int seed)
                { return try_draw(draw, tolerance_for(draw, seed)); });
  bars.expect_honest();
}
} // namespace
} // namespace amphase::test
