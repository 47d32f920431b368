#include "application/checks/description.h"
#include "application/checks/value_check.h"
#include "application/results/output_folder.h"
#include "application/results/run_files.h"
#include "application/sweep/progress.h"
#include "application/sweep/sweep.h"
#include "base/activity.h"
#include "base/memory.h"

#include <amphase/application/application.h>
#include <amphase/base/version.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// In a longer sweep the solver's lines would bury the progress, and convergence.csv has them.
constexpr std::size_t most_detailed_frequencies = 10;
} // namespace

struct Application::Implementation
{
  Options options;
  RankGroup all_ranks;
  Communicator communicator;
  Stopwatch stopwatch;
  std::optional<Case> the_case;
  std::optional<MeshSamples> samples;

  Implementation(const Communicator &parent, Options given)
      : options(std::move(given)), all_ranks(parent, 0, options.on_lone_failure),
        communicator(all_ranks.communicator())
  {
    if (!options.log)
      options.log = [](const std::string &) {};
    const Activity activity("reading the input");
    // A group of ranks cannot see the others on its machines.
    divide_memory(communicator);
    all_ranks.run([&]
                  { the_case.emplace(communicator, options.parameter_file, options.overrides); });
    on_root(
        [&]
        {
          check_values(*the_case, samples.emplace(the_case->mesh));
          check_output_folder(*the_case);
          for (const std::string &note : the_case->notes)
            options.log("Note: " + note);
        });
  }

  void on_root(const std::function<void()> &work) const
  {
    all_ranks.run(
        [&]
        {
          if (communicator.is_root())
            work();
        });
  }

  void log(const std::vector<std::string> &lines) const
  {
    std::for_each(lines.begin(), lines.end(), options.log);
  }

  std::string banner() const
  {
    const int ranks = communicator.size();
    return std::string("amphase ") + version + " on " + std::to_string(ranks) +
           (ranks == 1 ? " rank" : " ranks") +
           (the_case->rank_groups > 1 ? " in " + std::to_string(the_case->rank_groups) + " groups"
                                      : "");
  }

  /// `files` exist on rank 0 alone.
  std::vector<bool> find_finished(const std::optional<RunFiles> &files) const
  {
    std::string flags(the_case->run_count(), '\0');
    for (std::size_t index = 0; files && index < flags.size(); ++index)
      flags[index] = files->is_finished(index) ? 1 : 0;
    communicator.broadcast(flags);
    return {flags.begin(), flags.end()};
  }

  std::exception_ptr sweep(const ResultStore &store, std::optional<RunFiles> &files) const
  {
    const std::vector<bool> is_finished = find_finished(files);
    const int groups = the_case->rank_groups;
    // Neighbouring ranks tend to share a node.
    const auto group =
        static_cast<int>(static_cast<long>(communicator.rank()) * groups / communicator.size());
    const RankGroup own_group(communicator, group, options.on_lone_failure);
    const auto details = [&](const std::string &line)
    {
      if (communicator.is_root() && groups == 1 &&
          the_case->frequencies.size() <= most_detailed_frequencies)
        options.log(line);
    };
    const auto update_files = [&]
    {
      if (files)
        files->write_if_due();
    };
    return Sweep(*the_case, own_group, store, {details, options.log, update_files})
        .run(share_of(the_case->frequencies, group, groups), is_finished);
  }

  /// Returns true if every frequency converged.
  bool conclude(const RunFiles &files) const
  {
    const std::map<std::size_t, const FrequencyResult *> results = files.results();
    if (results.size() != the_case->run_count())
      throw OutputError("Results of other ranks are missing from " + the_case->directory +
                        ". All ranks must share this folder.");
    log(closing_lines(results, the_case->settings.tolerance, stopwatch.seconds(),
                      the_case->directory));
    return std::all_of(results.begin(), results.end(),
                       [](const auto &entry) { return entry.second->report.converged; });
  }

  bool run()
  {
    std::string fingerprint = the_case->fingerprint;
    communicator.broadcast(fingerprint);
    const ResultStore store(the_case->directory, fingerprint);
    std::optional<FolderLock> lock;
    std::optional<RunFiles> files;
    on_root(
        [&]
        {
          lock.emplace(the_case->directory);
          prepare_output_folder(*the_case, store, options.restart, options.log);
          options.log(banner());
          log(describe_briefly(*the_case, *samples));
          files.emplace(*the_case, store, options.log);
        });

    const std::exception_ptr error = sweep(store, files);
    // Groups finish at different times, and all must have stored their results.
    all_ranks.run([] {});
    on_root([&] { files->write(); });
    throw_together(communicator, error);
    bool converged = false;
    on_root([&] { converged = conclude(*files); });
    return communicator.any(converged);
  }
};

Application::Application(const Communicator communicator, Options options)
    : implementation(std::make_unique<Implementation>(communicator, std::move(options)))
{
}

Application::~Application() = default;

void Application::describe() const
{
  const Implementation &self = *implementation;
  const int ranks = self.communicator.size() / self.the_case->rank_groups;
  self.on_root([&] { self.log(describe_fully(*self.the_case, *self.samples, ranks)); });
}

bool Application::run()
{
  return implementation->run();
}
} // namespace amphase
