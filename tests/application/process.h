#pragma once

#include "application/workspace.h"

#include <sys/types.h>

namespace amphase::test
{
/// The executable, started as a user would. Its streams go to files in `folder`.
class Process
{
public:
  /// One rank runs without mpiexec.
  Process(const ScratchFolder &folder, int ranks, const Arguments &arguments);
  ~Process();
  Process(const Process &) = delete;
  Process &operator=(const Process &) = delete;

  bool is_running();
  void kill();
  /// The status is minus the signal, if one ended the process.
  Outcome wait();

private:
  const ScratchFolder &folder;
  pid_t id = 0;
  int status = 0;
};
} // namespace amphase::test
