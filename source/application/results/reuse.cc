#include "application/results/reuse.h"

#include "application/results/field_check.h"

namespace amphase
{
namespace
{
namespace fs = std::filesystem;

/// Files are named by their run's place in the sweep, so those of another sweep get a subfolder.
void link_files(const fs::path &earlier, const std::string &subfolder, const fs::path &folder,
                FrequencyResult &result)
{
  for (const char *kind : file_attachments)
    if (const auto found = result.attachments.find(kind); found != result.attachments.end())
    {
      const fs::path name = found->second;
      const fs::path place =
          name.parent_path() == *name.begin() ? name.parent_path() / subfolder : name.parent_path();
      fs::create_directories(folder / place);
      for (const fs::path &file : files_of(earlier, name))
      {
        // Some file systems have no links.
        std::error_code error;
        fs::create_hard_link(earlier / file, folder / place / file.filename(), error);
        if (error)
          fs::copy_file(earlier / file, folder / place / file.filename(),
                        fs::copy_options::skip_existing);
      }
      found->second = (place / name.filename()).string();
    }
}
} // namespace

std::size_t take_over_results(const fs::path &earlier, const std::string &earlier_fingerprint,
                              const Case &the_case, const ResultStore &store)
{
  std::map<double, std::size_t> places;
  for (std::size_t place = 0; place < the_case.frequencies.size(); ++place)
    places[the_case.frequencies[place]] = place;
  const std::size_t each = the_case.runs_per_frequency();
  const ResultStore earlier_store(earlier.string(), earlier_fingerprint);
  const std::string subfolder = "from-" + earlier.filename().string();
  std::size_t count = 0;
  for (const std::size_t run : earlier_store.indices())
    if (std::optional<StoredResult> stored = earlier_store.load(run);
        stored && stored->is_finished && places.count(stored->result.report.frequency) > 0 &&
        find_broken_file(earlier.string(), stored->result).empty())
    {
      const std::size_t place = places.at(stored->result.report.frequency);
      link_files(earlier, subfolder, the_case.directory, stored->result);
      store.save(place * each + run % each, std::move(*stored));
      ++count;
    }
  return count;
}
} // namespace amphase
