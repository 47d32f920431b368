#pragma once

#include <mpi.h>

#include <cstring>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

namespace amphase
{
/// The collective operations that amphase needs, on a communicator that it does not own.
class Communicator
{
public:
  explicit Communicator(MPI_Comm communicator) : communicator(communicator) {}

  MPI_Comm raw() const { return communicator; }
  int rank() const;
  int size() const;
  bool is_root() const { return rank() == 0; }

  double sum(double value) const;
  double max(double value) const;
  double min(double value) const;
  bool any(bool value) const;
  void sum(std::vector<double> &values) const;
  void max(std::vector<double> &values) const;
  void min(std::vector<double> &values) const;

  void broadcast(std::string &bytes, int root = 0) const;

  /// Every rank's values, in rank order, on every rank. Both gathers throw OutputError above 2 GB.
  template <typename T>
  std::vector<T> all_gather(const std::vector<T> &values) const
  {
    return from_bytes<T>(gather_bytes(to_bytes(values), true));
  }

  /// Every rank's values, in rank order, on rank 0; nothing elsewhere.
  template <typename T>
  std::vector<T> gather(const std::vector<T> &values) const
  {
    return from_bytes<T>(gather_bytes(to_bytes(values), false));
  }

  /// Runs `local_work`, which must not communicate. If it throws on any rank, every rank throws the
  /// lowest such rank's error, so that none is left waiting. What is neither an InputError nor an
  /// OutputError becomes a SolverError.
  void fail_together(const std::function<void()> &local_work) const;

private:
  template <typename T>
  static std::string to_bytes(const std::vector<T> &values)
  {
    static_assert(std::is_trivially_copyable_v<T>);
    return {reinterpret_cast<const char *>(values.data()), values.size() * sizeof(T)};
  }

  template <typename T>
  static std::vector<T> from_bytes(const std::string &bytes)
  {
    std::vector<T> values(bytes.size() / sizeof(T));
    if (!values.empty())
      std::memcpy(static_cast<void *>(values.data()), bytes.data(), bytes.size());
    return values;
  }

  std::string gather_bytes(const std::string &bytes, bool to_all) const;

  MPI_Comm communicator;
};
} // namespace amphase
