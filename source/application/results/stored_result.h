#pragma once

#include <amphase/postprocess/postprocessor.h>

#include <string>

namespace amphase
{
/// What a sweep keeps of one frequency.
struct StoredResult
{
  FrequencyResult result;
  /// False if an error cut it short, so that a later run should try again.
  bool is_finished = false;
  /// From `Solver::save_start`.
  std::string next_start;
};

/// The attachment of a result for which a case's `postprocessor`th ran out of memory.
inline std::string failure_mark(const std::size_t postprocessor)
{
  return "failure of postprocessor " + std::to_string(postprocessor);
}

/// With a format version and a checksum.
std::string encode(StoredResult stored, const std::string &fingerprint);

/// Throws InputError if the bytes are damaged, of a newer format or of other inputs. Its message
/// completes "The stored result ...".
StoredResult decode(const std::string &bytes, const std::string &fingerprint);
} // namespace amphase
