#pragma once

#include "application/results/stored_result.h"

#include <functional>
#include <optional>

namespace amphase
{
/// The folder, inside the output folder, from which a run resumes.
inline constexpr const char *state_folder = "amphase-state";

/// The stored frequencies of one set of inputs, each in a file of its own. Does not communicate.
class ResultStore
{
public:
  ResultStore(std::string directory, std::string fingerprint)
      : directory(std::move(directory)), fingerprint(std::move(fingerprint))
  {
  }

  void save(std::size_t index, StoredResult stored) const;
  /// Nothing if the file is missing or of no use. Of the latter, `on_flaw` is told why.
  std::optional<StoredResult>
  load(std::size_t index, const std::function<void(const std::string &)> &on_flaw = {}) const;
  /// Of all files that there are.
  std::vector<std::size_t> indices() const;
  void discard(std::size_t index) const;

private:
  std::string path_of(std::size_t index) const;

  std::string directory;
  std::string fingerprint;
};
} // namespace amphase
