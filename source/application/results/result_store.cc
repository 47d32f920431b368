#include "application/results/result_store.h"

#include "base/input_file.h"
#include "base/output_file.h"

#include <amphase/base/error.h>

#include <filesystem>
#include <limits>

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

void ResultStore::discard(const std::size_t index) const
{
  std::error_code error;
  std::filesystem::remove(path_of(index), error);
}
} // namespace amphase
