#include "base/memory.h"

#include "base/roll_call.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

namespace amphase
{
namespace
{
namespace fs = std::filesystem;

/// The part of a limit that is left to the kernel, to MPI and to small allocations.
constexpr double reserve = 0.05;

/// This process's, set by `divide_memory`.
double share = HUGE_VAL;

std::vector<std::string> lines_of(const fs::path &path)
{
  std::vector<std::string> lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);)
    lines.push_back(line);
  return lines;
}

/// The number after `key`; infinite if there is none, as for "max".
double limit_in(const fs::path &path, const std::string &key = "")
{
  for (const std::string &line : lines_of(path))
    if (line.rfind(key, 0) == 0)
      return parse_number(trim(line.substr(key.size()))).value_or(HUGE_VAL);
  return HUGE_VAL;
}

bool lists_memory(const std::string &controllers)
{
  return ("," + controllers + ",").find(",memory,") != std::string::npos;
}

/// The process's group in the hierarchy of version 2, or in version 1's for memory.
fs::path group_of(const fs::path &process, const bool is_version_2)
{
  // ID:controllers:path
  for (const std::string &line : lines_of(process / "cgroup"))
    if (const std::vector<std::string> parts = split(line, ':');
        parts.size() >= 3 && (is_version_2 ? parts[1].empty() : lists_memory(parts[1])))
      return line.substr(parts[0].size() + parts[1].size() + 2);
  return {};
}

struct Usage
{
  Usage()
  {
    double unused = 0.;
    std::ifstream("/proc/self/statm") >> address_space >> resident >> of_files >> unused >>
        unused >> data;
    for (double *pages : {&address_space, &resident, &of_files, &data})
      *pages *= static_cast<double>(sysconf(_SC_PAGESIZE));
  }

  /// The system can drop the pages of files, and ranks share them.
  double left_of_share() const { return (1. - reserve) * share - (resident - of_files); }

  double address_space = 0.;
  double resident = 0.;
  double of_files = 0.;
  double data = 0.;
};

double left_of_ulimit(const int resource, const double used)
{
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return HUGE_VAL;
  return (1. - reserve) * (static_cast<double>(limit.rlim_cur) - used);
}

} // namespace

bool is_out_of_memory(const std::string &failure)
{
  return failure.rfind(out_of_memory, 0) == 0;
}

std::vector<ControlGroup> find_control_groups(const std::string &process)
{
  std::vector<ControlGroup> groups;
  // ID parent device root mount-point options... - type source options
  for (const std::string &line : lines_of(fs::path(process) / "mountinfo"))
  {
    const std::vector<std::string> words = split(line, ' ');
    const auto dash = std::find(words.begin(), words.end(), "-");
    if (words.end() - dash < 4 || dash - words.begin() < 5)
      continue;
    const bool is_version_2 = dash[1] == "cgroup2";
    if (!is_version_2 && !(dash[1] == "cgroup" && lists_memory(dash[3])))
      continue;
    // A container's mount shows only a part of the hierarchy.
    const fs::path below = group_of(process, is_version_2).lexically_relative(words[3]);
    if (below.empty() || *below.begin() == "..")
      continue;
    for (fs::path part = below == "." ? fs::path() : below;; part = part.parent_path())
    {
      const fs::path folder = words[4] / part;
      // Above memory.high a process is slowed to a halt.
      double limit = std::min({limit_in(folder / "memory.max"), limit_in(folder / "memory.high"),
                               limit_in(folder / "memory.limit_in_bytes")});
      if (part.empty())
        limit = std::min(limit, limit_in(folder / "memory.stat", "hierarchical_memory_limit "));
      if (std::isfinite(limit))
        groups.push_back({folder.string(), limit});
      if (part.empty())
        break;
    }
  }
  return groups;
}

void divide_memory(const Communicator &communicator)
{
  std::vector<ControlGroup> groups = find_control_groups("/proc/self");
  groups.push_back({"the machine", static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                                       static_cast<double>(sysconf(_SC_PAGESIZE))});
  std::vector<char> names;
  for (const ControlGroup &group : groups)
  {
    names.insert(names.end(), group.folder.begin(), group.folder.end());
    names.push_back('\n');
  }

  MPI_Comm machine = MPI_COMM_NULL;
  answer_roll_call(communicator);
  MPI_Comm_split_type(communicator.raw(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  names = Communicator(machine).all_gather(names);
  MPI_Comm_free(&machine);

  const std::vector<std::string> all = split({names.data(), names.size()}, '\n');
  for (const ControlGroup &group : groups)
    share = std::min(
        share, group.limit / static_cast<double>(std::count(all.begin(), all.end(), group.folder)));
}

void return_freed_memory()
{
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

double spare_memory(const Communicator &communicator)
{
  divide_memory(communicator);
  return_freed_memory();
  const Usage usage;
  const double own =
      std::min({usage.left_of_share(), left_of_ulimit(RLIMIT_AS, usage.address_space),
                left_of_ulimit(RLIMIT_DATA, usage.data)});
  return communicator.size() * std::max(0., communicator.min(own));
}

void require_memory(const Communicator &communicator, const double bytes)
{
  // Ranks may borrow from each other's shares.
  const auto shortfall = [&] { return communicator.sum(bytes - Usage().left_of_share()); };
  if (shortfall() <= 0.)
    return;
  return_freed_memory();
  if (const double missing = shortfall(); missing > 0.)
    throw SolverError(out_of_memory + (", by at least " + format_bytes(missing)) +
                      ". Ask for more memory, or run on more nodes.");
}

double resident_memory()
{
  return Usage().resident;
}

std::string format_bytes(const double bytes)
{
  return bytes < 1e9 ? format_number(std::ceil(bytes / 1e6)) + " MB"
                     : format_number(std::round(bytes / 1e8) / 10.) + " GB";
}
} // namespace amphase
