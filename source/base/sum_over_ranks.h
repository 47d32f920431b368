#pragma once

#include <amphase/base/communicator.h>

namespace amphase
{
/// Sums records that hold nothing but real and complex doubles.
template <typename Record>
void sum_over_ranks(const Communicator &communicator, std::vector<Record> &records)
{
  static_assert(std::is_trivially_copyable_v<Record> && sizeof(Record) % sizeof(double) == 0);
  if (records.empty() || communicator.size() == 1)
    return;
  const std::size_t bytes = records.size() * sizeof(Record);
  std::vector<double> numbers(bytes / sizeof(double));
  std::memcpy(numbers.data(), records.data(), bytes);
  communicator.sum(numbers);
  std::memcpy(static_cast<void *>(records.data()), numbers.data(), bytes);
}
} // namespace amphase
