#include "application/results/result_store.h"

#include "base/input_file.h"
#include "base/output_file.h"

#include <amphase/base/error.h>

#include <filesystem>
#include <limits>
#include <regex>

namespace amphase
{
std::string ResultStore::path_of(const std::size_t index) const
{
  return directory + "/" + state_folder + "/frequency-" + std::to_string(index);
}

void ResultStore::save(const std::size_t index, StoredResult stored) const
{
  const std::string bytes = encode(std::move(stored), fingerprint);
  write_file(path_of(index), [&](std::ostream &stream) { stream << bytes; });
}

std::optional<StoredResult>
ResultStore::load(const std::size_t index,
                  const std::function<void(const std::string &)> &on_flaw) const
{
  std::error_code error;
  if (!std::filesystem::is_regular_file(path_of(index), error))
    return {};
  const InputFile file = read_file(path_of(index), std::numeric_limits<std::size_t>::max());
  try
  {
    return decode(file.contents, fingerprint);
  }
  catch (const InputError &flaw)
  {
    if (on_flaw)
      on_flaw(flaw.what());
    return {};
  }
}

std::vector<std::size_t> ResultStore::indices() const
{
  static const std::regex pattern("frequency-([0-9]{1,9})");
  std::vector<std::size_t> found;
  for (const auto &entry : std::filesystem::directory_iterator(directory + "/" + state_folder))
  {
    const std::string name = entry.path().filename().string();
    if (std::smatch match; std::regex_match(name, match, pattern))
      found.push_back(std::stoul(match[1]));
  }
  return found;
}

void ResultStore::discard(const std::size_t index) const
{
  std::error_code error;
  std::filesystem::remove(path_of(index), error);
}
} // namespace amphase
