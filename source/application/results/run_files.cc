#include "application/results/run_files.h"

#include "application/results/field_check.h"
#include "application/results/summary.h"
#include "base/activity.h"
#include "base/memory.h"
#include "base/output_file.h"
#include "base/text.h"
#include "postprocess/files/load_cases.h"

#include <algorithm>
#include <iterator>

namespace amphase
{
namespace
{
/// In times that the last write took. Less keeps the files fresher, and slows the sweep.
constexpr double pause_per_write = 30.;

/// Why a finished result should not stand; completes "The stored result ...".
std::string flaw_of(const FrequencyResult &result, const std::string &directory)
{
  // This run may have more.
  if (is_out_of_memory(result.report.failure))
    return "ran out of memory";
  if (const std::string file = find_broken_file(directory, result); !file.empty())
    return "needs " + file + ", which is missing or cut short";
  return {};
}

/// Gives the postprocessor only the results that it has completed.
void write_completed(const Case &the_case, const std::size_t postprocessor,
                     const std::map<std::size_t, FrequencyResult> &results)
{
  const auto is_completed = [&](const auto &entry)
  { return entry.second.attachments.count(failure_mark(postprocessor)) == 0; };
  if (std::all_of(results.begin(), results.end(), is_completed))
    return the_case.postprocessors[postprocessor]->write(results);
  std::map<std::size_t, FrequencyResult> completed;
  std::copy_if(results.begin(), results.end(), std::inserter(completed, completed.end()),
               is_completed);
  if (!completed.empty())
    the_case.postprocessors[postprocessor]->write(completed);
}
} // namespace

RunFiles::RunFiles(const Case &the_case, const ResultStore &store, const MessageHandler &log)
    : the_case(the_case), store(store)
{
  for (std::size_t index = 0; index < the_case.run_count(); ++index)
  {
    const auto note = [&](const std::string &flaw)
    {
      log("Note: the stored result for " + postprocess::run_name(the_case.blank_result(index)) +
          " " + flaw + ", so it is solved again.");
    };
    std::optional<StoredResult> stored = store.load(index, note);
    const bool is_finished = stored && stored->is_finished;
    const std::string flaw = is_finished ? flaw_of(stored->result, the_case.directory) : "";
    if (!flaw.empty())
      note(flaw);
    if (is_finished && flaw.empty())
      finished[index] = std::move(stored->result);
    else
      store.discard(index);
  }
  if (finished.size() == the_case.run_count())
    log("The output folder has all the results of these inputs. Pass --restart to solve again.");
  else if (!finished.empty())
    log("Resuming: " + std::to_string(finished.size()) + " of " +
        std::to_string(the_case.run_count()) +
        (the_case.model.load_cases.empty() ? " frequencies" : " runs") + " are already solved.");
}

std::map<std::size_t, const FrequencyResult *> RunFiles::results() const
{
  std::map<std::size_t, const FrequencyResult *> all;
  for (const auto *some : {&finished, &failed})
    for (const auto &[index, result] : *some)
      all[index] = &result;
  return all;
}

void RunFiles::write()
{
  const Activity activity("writing the results");
  const Stopwatch stopwatch;
  for (std::size_t index = 0; index < the_case.run_count(); ++index)
    if (finished.count(index) + failed.count(index) == 0)
      if (std::optional<StoredResult> stored = store.load(index))
        (stored->is_finished ? finished : failed)[index] = std::move(stored->result);

  if (!finished.empty())
    for (std::size_t number = 0; number < the_case.postprocessors.size(); ++number)
      write_completed(the_case, number, finished);
  write_file(the_case.directory + "/convergence.csv",
             [&](std::ostream &stream) { write_convergence(stream, results()); });
  // Last, so that what it lists is in the other files too.
  write_file(the_case.directory + "/summary.json",
             [&](std::ostream &stream) { write_summary(stream, results(), the_case.run_count()); });
  last_write_seconds = stopwatch.seconds();
  since_last_write = {};
}

void RunFiles::write_if_due()
{
  if (since_last_write.seconds() > pause_per_write * last_write_seconds)
    write();
}
} // namespace amphase
