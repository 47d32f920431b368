#pragma once

#include <amphase/base/communicator.h>

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

namespace amphase
{
using MessageHandler = std::function<void(const std::string &)>;

/// Runs the case of a parameter file. Every member is collective, and errors are thrown on all
/// ranks.
class Application
{
public:
  struct Options
  {
    std::string parameter_file;
    /// Each as "Section/Key=value".
    std::vector<std::string> overrides;
    /// Solve everything again, even if the output folder has results of the same inputs.
    bool restart = false;
    /// Receives each line for the user once: on rank 0, or on the first rank of a rank group.
    MessageHandler log;
    /// Called on a rank that has failed while the others wait for it in vain. Only ending the job
    /// frees them. If it returns, that rank alone throws.
    MessageHandler on_lone_failure;
  };

  /// Reads and checks every input, and leaves the output folder as it is.
  Application(Communicator communicator, Options options);
  ~Application();

  /// Logs what would be solved.
  void describe() const;

  /// Solves the frequencies that the output folder does not have yet, and writes the results.
  /// Returns true if every frequency converged.
  bool run();

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};

/// All that the executable does with its arguments. Collective. Returns the exit status.
int run_command_line(Communicator communicator, const std::vector<std::string> &arguments,
                     std::ostream &output, std::ostream &errors,
                     const MessageHandler &on_lone_failure = {});
} // namespace amphase
