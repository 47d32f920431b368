#include "application/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <utility>

namespace amphase::test
{
namespace
{
/// Taken before MPI starts and adds variables that would make a child join this job.
const Arguments clean_environment = []
{
  Arguments variables;
  for (char **variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);
  for (const char *permission : {"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
                                 "OMPI_MCA_rmaps_base_oversubscribe=1",
                                 "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe"})
    variables.emplace_back(permission);
  return variables;
}();

std::vector<char *> pointers_to(const Arguments &texts)
{
  std::vector<char *> pointers;
  for (const std::string &text : texts)
    pointers.push_back(const_cast<char *>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}
} // namespace

Process::Process(const ScratchFolder &folder, const int ranks, const Arguments &arguments)
    : folder(folder)
{
  Arguments words{AMPHASE_EXECUTABLE};
  if (ranks > 1)
    words.insert(words.begin(), {AMPHASE_MPIEXEC, "-n", std::to_string(ranks)});
  words.insert(words.end(), arguments.begin(), arguments.end());

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, folder.write("output", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 2, folder.write("errors", "").c_str(), O_WRONLY, 0);
  const int error = posix_spawnp(&id, words[0].c_str(), &actions, nullptr,
                                 pointers_to(words).data(), pointers_to(clean_environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw std::runtime_error("Cannot start " + words[0]);
}

Process::~Process()
{
  kill();
  wait();
}

bool Process::is_running()
{
  if (id != 0 && waitpid(id, &status, WNOHANG) != 0)
    id = 0;
  return id != 0;
}

void Process::kill()
{
  if (is_running())
    ::kill(id, SIGKILL);
}

Outcome Process::wait()
{
  if (id != 0)
    waitpid(std::exchange(id, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), folder.read("output"),
          folder.read("errors")};
}
} // namespace amphase::test
