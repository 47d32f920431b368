#pragma once

#include <amphase/base/communicator.h>
#include <amphase/discretization/field.h>
#include <amphase/discretization/settings.h>
#include <amphase/discretization/solve_report.h>
#include <amphase/geometry/geometry.h>
#include <amphase/model/model.h>

#include <functional>
#include <memory>
#include <string>

namespace amphase
{
struct Solution
{
  SolveReport report;
  /// The best result, also when the report says that it did not converge.
  std::shared_ptr<const Field> field;
};

/// Solves one model on one geometry, frequency by frequency. Every member is collective, and
/// errors are thrown on all ranks.
class Solver
{
public:
  /// Receives progress lines, on every rank.
  using Log = std::function<void(const std::string &)>;

  Solver(Communicator communicator, std::shared_ptr<const Geometry> geometry, Model model,
         Settings settings, Log log = {});
  ~Solver();

  /// Solves, estimates and refines until the tolerance is met. Starts from the mesh of the last
  /// call if its frequency was near.
  Solution solve(double frequency);

  /// Solves for those of the model's load cases whose indices are given, each to the tolerance, and
  /// hands each solution on. They share a mesh and its factors where that is the faster way.
  using Receiver = std::function<void(std::size_t load_case, const Solution &)>;
  void solve_load_cases(double frequency, const std::vector<std::size_t> &load_cases,
                        const Receiver &receive);

  /// What the next `solve` would start from, as a versioned text on rank 0. Restoring it from
  /// there, on any number of ranks, makes an interrupted sweep go on as if it had not stopped.
  std::string save_start() const;
  void restore_start(const std::string &saved);

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};
} // namespace amphase
