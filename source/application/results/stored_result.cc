#include "application/results/stored_result.h"

#include "application/parameters/checksum.h"
#include "application/results/header_line.h"

#include <amphase/base/error.h>

#include <cstdint>

namespace amphase
{
namespace
{
/// Raise it with any change to what Archive transfers, and keep a reader for the earlier ones.
/// Version 1 lacks a cycle's largest block.
constexpr unsigned int format_version = 2;
constexpr std::size_t checksum_length = 16;

[[noreturn]] void refuse_damage()
{
  throw InputError("is damaged");
}

/// Writes values or reads them back, by one description of each type.
class Archive
{
public:
  Archive(std::string bytes, const bool is_reading, const unsigned int version)
      : bytes(std::move(bytes)), is_reading(is_reading), version(version)
  {
  }

  template <typename... Values>
  void operator()(Values &...values)
  {
    (transfer(values), ...);
  }

  std::size_t unread() const { return bytes.size() - position; }

  std::string bytes;

private:
  void transfer_bytes(void *const data, const std::size_t size)
  {
    if (is_reading && size > unread())
      refuse_damage();
    if (size > 0 && is_reading)
      position += bytes.copy(static_cast<char *>(data), size, position);
    else if (size > 0)
      bytes.append(static_cast<const char *>(data), size);
  }

  template <typename Value, typename = std::enable_if_t<std::is_scalar_v<Value>>>
  void transfer(Value &value)
  {
    transfer_bytes(&value, sizeof(value));
  }

  template <typename Sequence, typename = typename Sequence::value_type,
            typename = decltype(Sequence().data())>
  void transfer(Sequence &items)
  {
    std::uint64_t size = items.size();
    transfer(size);
    if (is_reading && size > unread())
      refuse_damage();
    items.resize(size);
    if constexpr (std::is_scalar_v<typename Sequence::value_type>)
      transfer_bytes(items.data(), size * sizeof(items[0]));
    else
      for (auto &item : items)
        transfer(item);
  }

  void transfer(std::optional<double> &value)
  {
    bool is_set = value.has_value();
    double number = value.value_or(0.);
    (*this)(is_set, number);
    if (is_set)
      value = number;
  }

  template <typename Value>
  void transfer(std::map<std::string, Value> &map)
  {
    std::vector<std::string> keys;
    keys.reserve(map.size());
    for (const auto &entry : map)
      keys.push_back(entry.first);
    transfer(keys);
    for (const std::string &key : keys)
      transfer(map[key]);
  }

  void transfer(Table &table) { (*this)(table.columns, table.values); }

  // The bindings stop compiling when a member is added, so none can be forgotten.
  void transfer(Cycle &cycle)
  {
    auto &[formulation, degree, cells, unknowns, newton, gmres, longest_gmres, linear_solver,
           amg_levels, estimated_error, true_error, order, seconds, solve_seconds, largest_block] =
        cycle;
    (*this)(formulation, degree, cells, unknowns, newton, gmres, longest_gmres, linear_solver,
            amg_levels, estimated_error, true_error, order, seconds, solve_seconds);
    if (version > 1)
      transfer(largest_block);
  }

  void transfer(SolveReport &report)
  {
    auto &[frequency, converged, failure, reason, cycles, warnings, difference, other_formulation,
           seconds] = report;
    (*this)(frequency, converged, failure, reason, cycles, warnings, difference, other_formulation,
            seconds);
  }

  void transfer(StoredResult &stored)
  {
    auto &[report, values, tables, attachments] = stored.result;
    (*this)(report, values, tables, attachments, stored.is_finished, stored.next_start);
  }

  bool is_reading;
  unsigned int version;
  std::size_t position = 0;
};
} // namespace

std::string encode(StoredResult stored, const std::string &fingerprint)
{
  Archive archive(header_line("result", format_version, fingerprint), false, format_version);
  archive(stored);
  archive.bytes += checksum(archive.bytes);
  return std::move(archive.bytes);
}

StoredResult decode(const std::string &bytes, const std::string &fingerprint)
{
  const unsigned int version = format_version_of(bytes, "result");
  if (version > format_version)
    throw InputError("was written by a newer amphase");
  const std::string header = header_line("result", version, fingerprint);
  if (version == 0 || bytes.size() < header.size() + checksum_length ||
      bytes.compare(0, header.size(), header) != 0)
    refuse_damage();
  const std::size_t end = bytes.size() - checksum_length;
  if (checksum(std::string_view(bytes).substr(0, end)) != bytes.substr(end))
    refuse_damage();
  StoredResult stored;
  Archive archive(bytes.substr(header.size(), end - header.size()), true, version);
  archive(stored);
  if (archive.unread() > 0)
    refuse_damage();
  return stored;
}
} // namespace amphase
