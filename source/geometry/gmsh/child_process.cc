#include "geometry/gmsh/child_process.h"

#include <amphase/base/error.h>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

namespace amphase
{
namespace
{
enum ExitStatus
{
  sent_result,
  sent_error,
  left_early
};

void isolate(const unsigned int most_seconds)
{
  // Neither the parent's exit handlers nor MPI's signal handlers may run here.
  std::atexit([] { _exit(left_early); });
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGXCPU, SIGINT, SIGTERM})
    std::signal(signal, SIG_DFL);
  const rlimit time{most_seconds, most_seconds + 5};
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CPU, &time);
  setrlimit(RLIMIT_CORE, &no_core);
  const int nothing = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    dup2(nothing, stream);
}

[[noreturn]] void work_and_exit(const int pipe, const std::function<std::string()> &work) noexcept
{
  ExitStatus status = sent_result;
  std::string bytes;
  try
  {
    bytes = work();
  }
  catch (const std::exception &error)
  {
    status = sent_error;
    bytes = error.what();
  }
  catch (...)
  {
    status = sent_error;
    bytes = "a library failed without giving a reason.";
  }
  for (std::size_t sent = 0; sent < bytes.size();)
    if (const ssize_t count = write(pipe, bytes.data() + sent, bytes.size() - sent); count >= 0)
      sent += count;
    else if (errno != EINTR)
      _exit(left_early);
  _exit(status);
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
} // namespace

std::string run_in_child_process(const std::string &name, const unsigned int most_seconds,
                                 const std::function<std::string()> &work)
{
  std::array<int, 2> ends{{-1, -1}};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  const int start_error = errno;
  if (child == 0)
  {
    close(ends[0]);
    // A program that the work starts must not keep the pipe open.
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    isolate(most_seconds);
    work_and_exit(ends[1], work);
  }
  close(ends[1]);
  std::string bytes = child > 0 ? read_to_end(ends[0]) : "";
  close(ends[0]);
  if (child < 0)
    throw InputError(name + " could not be started: " + std::strerror(start_error) + ".");

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR)
    continue;
  if (WIFSIGNALED(status))
    throw InputError(WTERMSIG(status) == SIGXCPU
                         ? name + " did not finish within " + std::to_string(most_seconds) + " s."
                         : name + " crashed: " + strsignal(WTERMSIG(status)) + ".");
  if (WEXITSTATUS(status) == sent_error && !bytes.empty())
    throw InputError(bytes);
  if (WEXITSTATUS(status) != sent_result || bytes.empty())
    throw InputError(name + " exited before it was done. Remove any Exit command.");
  return bytes;
}
} // namespace amphase
