#include "application/results/output_folder.h"

#include "application/results/header_line.h"
#include "application/results/provenance.h"
#include "application/results/reuse.h"
#include "base/input_file.h"
#include "base/output_file.h"

#include <amphase/base/error.h>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <regex>
#include <thread>

namespace amphase
{
namespace
{
/// A tenth of a second apart. More wait out a slower kill, and delay the refusal of a second run.
constexpr int lock_attempts = 100;

namespace fs = std::filesystem;

constexpr unsigned int format_version = 1;
constexpr unsigned int kinship_version = 1;
constexpr const char *own_folder_line = "The folder was empty before amphase used it.";

bool is_one_of(const std::string &name, const std::initializer_list<const char *> names)
{
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool has_result_name(const fs::path &entry)
{
  static const std::regex collection_of_load("(field|grid|rays)-[0-9]+-\\w*\\.pvd");
  return std::regex_match(entry.filename().string(), collection_of_load) ||
         is_one_of(entry.filename().string(),
                   {state_folder, "arrivals.csv", "transmission_loss.csv", "backscatter.csv",
                    "summary.json", "convergence.csv", "parameters-used.prm", "probes.csv",
                    "polars.csv", "balloon.csv", "bands.csv", "report.html", "field", "field.pvd",
                    "grid", "grid.pvd", "rays", "rays.pvd", "frd"});
}

/// True if one of the case's inputs is `entry` or lies in it.
bool holds_input(const fs::path &entry, const Case &the_case)
{
  std::error_code error;
  const std::string start = fs::weakly_canonical(entry, error).string() + "/";
  return std::any_of(
      the_case.input_paths.begin(), the_case.input_paths.end(),
      [&](const std::string &path)
      { return (fs::weakly_canonical(path, error).string() + "/").rfind(start, 0) == 0; });
}

/// In a folder that amphase has to itself, files of unknown names are its plugins' results, unless
/// they are logs, inputs or other runs.
bool is_result(const fs::path &entry, const Case &the_case, const bool is_own_folder)
{
  std::error_code error;
  return has_result_name(entry) ||
         (is_own_folder &&
          !is_one_of(entry.extension().string(), {".log", ".out", ".txt", ".prm"}) &&
          !fs::exists(entry / state_folder, error) && !holds_input(entry, the_case));
}

/// Returns the subfolder that now holds the results; empty if there were none.
fs::path move_results_aside(const Case &the_case, const bool is_own_folder)
{
  const fs::path folder = the_case.directory;
  std::vector<fs::path> results;
  for (const fs::path &entry : fs::directory_iterator(folder))
    if (is_result(entry, the_case, is_own_folder))
      results.push_back(entry);
  if (results.empty())
    return {};
  // Once the state has gone, nothing can resume from a half-moved run.
  std::partition(results.begin(), results.end(),
                 [](const fs::path &entry) { return entry.filename() == state_folder; });
  fs::path target;
  for (int number = 1; target.empty() || fs::exists(target); ++number)
    target = folder / ("previous-" + std::to_string(number));
  fs::create_directory(target);
  for (const fs::path &entry : results)
    fs::rename(entry, target / entry.filename());
  return target;
}

bool is_half_done(const Case &the_case, const ResultStore &store)
{
  std::size_t finished = 0;
  for (std::size_t index = 0; index < the_case.run_count(); ++index)
    finished += store.load(index).value_or(StoredResult()).is_finished ? 1 : 0;
  return finished > 0 && finished < the_case.run_count();
}

void claim(const Case &the_case, const ResultStore &store, const bool restart,
           const MessageHandler &log)
{
  const fs::path folder = the_case.directory;
  const std::string path = (folder / state_folder / "inputs").string();
  const std::string inputs = header_line("state", format_version, the_case.fingerprint);
  const std::string build = "build " + build_fingerprint() + "\n";
  const std::string identity = inputs + build;
  const std::string found = fs::exists(path) ? read_file(path).contents : "";
  if (found.rfind(identity, 0) == 0 && !restart)
    return;
  const bool is_own_folder =
      fs::is_empty(folder) || found.find(own_folder_line) != std::string::npos;
  const bool has_same_inputs = found.rfind(inputs, 0) == 0;
  const char *const whose = restart           ? "already"
                            : has_same_inputs ? "of another build of amphase"
                            : format_version_of(found, "state") > format_version
                                ? "of a newer amphase"
                                : "of other inputs";
  // Says which other sweeps may take these results over.
  const std::string kin_path = (folder / state_folder / "kinship").string();
  const std::string kinship =
      header_line("kinship", kinship_version, the_case.fingerprint_of_a_frequency);
  const bool is_kin = !restart && !the_case.fingerprint_of_a_frequency.empty() &&
                      found.find(build) != std::string::npos && fs::exists(kin_path) &&
                      read_file(kin_path).contents == kinship;
  fs::path kin;
  // An upgrade should not cost a long sweep its work. Whoever repeats a finished run after one
  // wants the new build's answer.
  if (has_same_inputs && !restart && is_half_done(the_case, store))
    log("Note: another build of amphase began this sweep. Its results are kept; pass --restart to "
        "solve them again.");
  else if (const fs::path target = move_results_aside(the_case, is_own_folder); !target.empty())
  {
    log(std::string("Note: the output folder held results ") + whose + ". They were moved to " +
        target.string() + ".");
    if (is_kin)
      kin = target;
  }
  write_file(path, [&](std::ostream &stream)
             { stream << identity << (is_own_folder ? own_folder_line : "") << '\n'; });
  write_file(kin_path, [&](std::ostream &stream) { stream << kinship; });
  if (const std::size_t count =
          kin.empty() ? 0 : take_over_results(kin, fingerprint_in(found), the_case, store);
      count > 0)
    log("Note: " + std::to_string(count) + " of those still hold, and are not solved again.");
}

[[noreturn]] void refuse(const std::string &directory, const std::string &cause)
{
  throw OutputError("Output/Directory: cannot write to " + directory + ": " + cause + ".");
}
} // namespace

FolderLock::FolderLock(const std::string &directory)
{
  std::error_code error;
  fs::create_directories(directory, error);
  if (error)
    refuse(directory, error.message());
  descriptor = open(directory.c_str(), O_RDONLY | O_CLOEXEC);
  // The ranks of a killed job take a moment to go. Some cluster file systems have no locks at all.
  for (int attempt = 0; flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
       ++attempt)
  {
    if (attempt == lock_attempts)
    {
      close(descriptor);
      refuse(directory, "another run is using it");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
}

FolderLock::~FolderLock()
{
  if (descriptor >= 0)
    close(descriptor);
}

void check_output_folder(const Case &the_case)
{
  const std::string &directory = the_case.directory;
  std::error_code error;
  fs::path existing = fs::absolute(directory, error);
  while (!fs::exists(existing, error) && existing.has_relative_path())
    existing = existing.parent_path();
  if (!fs::is_directory(existing, error))
    refuse(directory, existing.string() + " is not a folder");
  if (access(existing.c_str(), W_OK | X_OK) != 0)
    refuse(directory, std::strerror(errno));
  for (const fs::path &entry : fs::directory_iterator(directory, error))
    if (has_result_name(entry) && holds_input(entry, the_case))
      refuse(directory, "the results would replace the input " + entry.string());
}

void prepare_output_folder(const Case &the_case, const ResultStore &store, const bool restart,
                           const MessageHandler &log)
{
  try
  {
    claim(the_case, store, restart, log);
  }
  catch (const fs::filesystem_error &error)
  {
    refuse(the_case.directory, error.code().message());
  }
  write_file(the_case.directory + "/parameters-used.prm",
             [&](std::ostream &stream) { stream << the_case.parameters_used; });
}
} // namespace amphase
