#pragma once

#include <amphase/base/communicator.h>
#include <amphase/base/types.h>

#include <functional>
#include <vector>

namespace amphase
{
/// One complex value for each unknown that this rank owns.
using Vector = std::vector<Complex>;

/// Writes its second argument from its first.
using Operator = std::function<void(const Vector &, Vector &)>;

/// How unknowns are spread over the ranks. Local indices count the owned ones, then the ghosts.
struct Layout
{
  Communicator communicator;
  int total = 0;
  int first = 0;
  int owned = 0;
  std::vector<int> ghosts;

  int local_count() const { return owned + static_cast<int>(ghosts.size()); }
  int global_index(const int local) const
  {
    return local < owned ? first + local : ghosts[local - owned];
  }
};

/// Lists of indices, end to end.
struct IndexLists
{
  std::vector<std::size_t> starts{0};
  std::vector<int> indices;

  std::size_t size() const { return starts.size() - 1; }
  void end_list() { starts.push_back(indices.size()); }
  const int *begin(const std::size_t list) const { return indices.data() + starts[list]; }
  const int *end(const std::size_t list) const { return indices.data() + starts[list + 1]; }

  /// For each index below `count`, the lists that hold it.
  IndexLists transposed(const std::size_t count) const
  {
    IndexLists result;
    result.starts.assign(count + 1, 0);
    for (const int index : indices)
      ++result.starts[index + 1];
    for (std::size_t i = 0; i < count; ++i)
      result.starts[i + 1] += result.starts[i];
    result.indices.resize(indices.size());
    std::vector<std::size_t> next(result.starts.begin(), result.starts.end() - 1);
    for (std::size_t list = 0; list < size(); ++list)
      for (const int *index = begin(list); index != end(list); ++index)
        result.indices[next[*index]++] = static_cast<int>(list);
    return result;
  }
};

/// Consecutive rows of a complex matrix, read one at a time so that none is stored twice.
struct RowSource
{
  int count = 0;
  /// Replaces the columns and values by those of one row.
  std::function<void(int, std::vector<int> &, std::vector<Complex> &)> read;
};
} // namespace amphase
