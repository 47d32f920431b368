#pragma once

#include "application/workspace.h"
#include "random_problems/draw.h"

namespace amphase::test
{
/// A value that a run wrote, beside its closed form.
struct Reading
{
  Complex value;
  double error_db = 0.;
  Complex exact;
};

/// Counts how often `error_db` is near the truth.
class ErrorBars
{
public:
  /// Of all values of one run. Returns the largest true error, in tolerances, as the goals measure
  /// it.
  double add(const std::vector<Reading> &readings, double dynamic_range, double tolerance);

  /// Of the true errors above a tenth of the tolerance, 95% must be within a factor 3 of their bar.
  void expect_honest() const;
  std::string tally() const;

private:
  unsigned int counted = 0;
  unsigned int too_short = 0;
  unsigned int too_long = 0;
};

/// Runs draws from parameter files. AMPHASE_DRAWS and AMPHASE_FIRST_DRAW choose each family's
/// seeds, AMPHASE_FAMILY one family, and AMPHASE_TEST_LOG shows every run.
class Trial : public Workspace
{
protected:
  /// `attempt` returns false if the run says that it failed, which only one in twenty may.
  static void for_each_draw(const std::function<bool(const Draw &, unsigned int seed)> &attempt);
  static double tolerance_for(const Draw &draw, unsigned int seed);

  void write_probes(const std::vector<Point> &points) const;
  /// The lines go to the sections Refinement and Output. False if the run says that it failed.
  bool solve(const Draw &draw, double tolerance, std::vector<std::string> refinement,
             std::vector<std::string> output);
  std::vector<Reading> probe_readings(const Draw &draw, const std::vector<Point> &points) const;

  /// The parameter file and the messages of the last run.
  std::string account;
  ErrorBars bars;
};
} // namespace amphase::test
