#include "geometry/gmsh/process.h"

#include "base/own_library.h"
#include "geometry/gmsh/packing.h"

#include <amphase/base/error.h>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>

namespace amphase
{
namespace
{
std::string program_path()
{
  std::error_code ignored;
  return std::filesystem::weakly_canonical(own_library_path(), ignored)
      .replace_filename("amphase-gmsh")
      .string();
}

/// Returns 0 or an error number. Unlike fork, this is safe once MPI has registered memory with the
/// network.
int spawn(pid_t &child, std::string program, std::string argument, const int reply_pipe)
{
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, reply_pipe, reply_descriptor);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  const std::array<char *, 3> arguments{{program.data(), argument.data(), nullptr}};
  const int error =
      posix_spawn(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

std::string read_to_end(const int pipe)
{
  std::string bytes;
  std::array<char, 65536> block{};
  for (ssize_t count = 0; (count = read(pipe, block.data(), block.size())) != 0;)
    if (count > 0)
      bytes.append(block.data(), count);
    else if (errno != EINTR)
      break;
  return bytes;
}

std::string cause_of_signal(const int signal, const GmshRequest &request)
{
  using Format = GmshRequest::Format;
  const std::string library = request.format == Format::facets ? "Assimp" : "Gmsh";
  if (signal == SIGXCPU)
    return library + " did not finish within " + std::to_string(request.processor_seconds) + " s.";
  const bool is_damaged = request.is_mesh_file() && signal != SIGKILL;
  return library + " crashed: " + strsignal(signal) + "." +
         (is_damaged ? " The file is damaged: an element uses a node that is not defined, or a "
                       "count is wrong."
                     : "");
}
} // namespace

GmshReply run_gmsh(const GmshRequest &request)
{
  const std::string program = program_path();
  const std::string argument = pack(request);
  std::array<int, 2> ends{{-1, -1}};
  pid_t child = 0;
  const int error =
      pipe2(ends.data(), O_CLOEXEC) == 0 ? spawn(child, program, argument, ends[1]) : errno;
  close(ends[1]);
  const std::string bytes = error == 0 ? read_to_end(ends[0]) : "";
  close(ends[0]);
  if (error != 0)
    throw InputError(program + " could not be started: " + std::strerror(error) + ".");

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR)
    continue;
  if (WIFSIGNALED(status))
    throw InputError(cause_of_signal(WTERMSIG(status), request));
  if (WEXITSTATUS(status) != 0 || bytes.empty())
    throw InputError(program + " ended with status " + std::to_string(WEXITSTATUS(status)) +
                     " before it was done. Run it alone to see whether it finds its libraries.");
  return unpack_reply(bytes);
}
} // namespace amphase
