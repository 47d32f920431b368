// The program amphase-gmsh, in which Gmsh and Assimp run. Its argument is a request from the
// library.

#include "geometry/gmsh/packing.h"
#include "geometry/gmsh_program/facet_loader.h"
#include "geometry/gmsh_program/filling.h"
#include "geometry/gmsh_program/msh_loader.h"
#include "geometry/gmsh_program/script.h"

#include <fcntl.h>
#include <gmsh.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace amphase
{
namespace
{
/// Lowers a limit, and leaves one that is lower already.
template <typename Resource>
void limit(const Resource resource, const rlim_t most)
{
  rlimit bounds{};
  getrlimit(resource, &bounds);
  bounds.rlim_cur = std::min(bounds.rlim_cur, most);
  setrlimit(resource, &bounds);
}

/// Gmsh allocates as much as a file announces, so one wrong digit could fill the machine.
void limit_memory_for(const std::string &path)
{
  // Several times what Gmsh and the mesh's copies take for a sound file.
  constexpr rlim_t spare_bytes = 500000000;
  constexpr rlim_t bytes_per_file_byte = 200;
  if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages)
    limit(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + spare_bytes +
                         bytes_per_file_byte * std::filesystem::file_size(path));
}

GmshReply reply_of(const std::function<GmshReply()> &work)
{
  GmshReply failure;
  failure.outcome = GmshReply::Outcome::bad_input;
  try
  {
    return work();
  }
  catch (const std::bad_alloc &)
  {
    failure.error = "Gmsh ran out of memory.";
  }
  catch (const std::exception &error)
  {
    failure.error = error.what();
  }
  catch (...)
  {
    failure.error = "Gmsh failed without giving a reason.";
  }
  return failure;
}

/// Ends the process at once, for Gmsh may be in the middle of exiting.
[[noreturn]] void answer(const std::function<GmshReply()> &work)
{
  const std::string bytes = pack(reply_of(work));
  std::FILE *const pipe = fdopen(reply_descriptor, "w");
  const bool is_sent = pipe != nullptr &&
                       std::fwrite(bytes.data(), 1, bytes.size(), pipe) == bytes.size() &&
                       std::fflush(pipe) == 0;
  _exit(is_sent ? 0 : 1);
}

/// The command Exit, wherever it stands, ends the process through the C library. That destroys
/// thread-local objects before anything else, so this one still finds Gmsh and its model whole.
struct ExitCommand
{
  ~ExitCommand()
  {
    if (running != nullptr)
      answer([this] { return running->finish(); });
  }

  Script *running = nullptr;
};

void start_gmsh(const GmshRequest &request)
{
  std::vector<std::string> words{"gmsh"};
  for (const auto &[name, value] : request.numbers)
  {
    std::ostringstream digits;
    digits << std::setprecision(17) << value;
    words.insert(words.end(), {"-setnumber", name, digits.str()});
  }
  std::vector<char *> arguments;
  arguments.reserve(words.size());
  for (std::string &word : words)
    arguments.push_back(word.data());
  gmsh::initialize(request.numbers.empty() ? 0 : static_cast<int>(words.size()), arguments.data(),
                   false);
}

GmshReply serve(const GmshRequest &request)
{
  limit(RLIMIT_CPU, request.processor_seconds);
  limit(RLIMIT_CORE, 0);
  start_gmsh(request);
  gmsh::option::setNumber("General.AbortOnError", 1);
  gmsh::option::setNumber("General.NumThreads", 1);
  gmsh::logger::start();
  if (request.format == GmshRequest::Format::shells)
    return fill_shells(request);
  if (request.is_mesh_file())
  {
    limit_memory_for(request.path);
    GmshReply reply;
    if (request.format == GmshRequest::Format::facets)
      reply.facets = load_facets(request.path);
    else
      reply.mesh = load_msh(request);
    return reply;
  }
  Script script(request);
  thread_local ExitCommand exit_command;
  exit_command.running = &script;
  script.run();
  exit_command.running = nullptr;
  return script.finish();
}
} // namespace
} // namespace amphase

int main(int argc, char **argv)
{
  // A program that a script starts must not keep the pipe open.
  if (argc != 2 || fcntl(amphase::reply_descriptor, F_SETFD, FD_CLOEXEC) != 0)
  {
    std::cerr << "amphase starts this program to run Gmsh. It has no use of its own.\n";
    return 1;
  }
  amphase::answer([&] { return amphase::serve(amphase::unpack_request(argv[1])); });
}
