#pragma once

#include "application/parameters/case.h"
#include "application/results/result_store.h"
#include "base/stopwatch.h"

#include <amphase/application/application.h>

namespace amphase
{
/// Writes the files that cover the whole run from the stored frequencies. For rank 0.
class RunFiles
{
public:
  /// Takes up the frequencies that an earlier run finished, and discards what else it left.
  RunFiles(const Case &the_case, const ResultStore &store, const MessageHandler &log);

  bool is_finished(const std::size_t index) const { return finished.count(index) > 0; }
  /// Finished or failed, by index.
  std::map<std::size_t, const FrequencyResult *> results() const;

  /// Brings the files up to date with the store.
  void write();
  /// The same, unless writing would then take more than a small share of the time.
  void write_if_due();

private:
  const Case &the_case;
  const ResultStore &store;
  std::map<std::size_t, FrequencyResult> finished;
  std::map<std::size_t, FrequencyResult> failed;
  Stopwatch since_last_write;
  double last_write_seconds = 0.;
};
} // namespace amphase
