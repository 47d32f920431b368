#pragma once

#include "support/messages.h"
#include "support/scratch_folder.h"

#include <amphase/base/types.h>

#include <map>
#include <vector>

namespace amphase::test
{
using Arguments = std::vector<std::string>;
/// A row of a CSV file, or the numbers of one frequency in summary.json, by name.
using Record = std::map<std::string, double>;

struct Outcome
{
  int status = 0;
  std::string output;
  std::string errors;
};

/// Runs case.prm as a user would, with its results in the subfolder "results".
class Workspace : public ScratchFolder, public testing::Test
{
protected:
  /// The whole command line, for overrides of the form "Section/Key=value" and for flags.
  Arguments command(const Arguments &changes) const;

  /// In this process, on one rank.
  Outcome run(const Arguments &changes = {}) const;
  testing::AssertionResult solves(const Arguments &changes = {}) const;

  std::vector<Record> table(const std::string &name) const;
  /// Booleans are 0 and 1, and texts are left out.
  std::vector<Record> summary() const;
};

inline Complex pressure_of(const Record &row, const std::string &prefix = "")
{
  return {row.at(prefix + "real"), row.at(prefix + "imag")};
}

std::size_t count_of(const std::string &part, const std::string &text);

/// A sphere of radius 0.1 m that pulsates at 1 mm/s in air, and its exact pressure.
extern const std::string pulsating_sphere;
Complex pulsating_sphere_pressure(double radius, double frequency);
} // namespace amphase::test
