#pragma once

#include <amphase/base/communicator.h>
#include <amphase/base/types.h>

#include <functional>
#include <numeric>
#include <vector>

namespace amphase
{
/// One complex value for each unknown that this rank owns.
using Vector = std::vector<Complex>;

/// Writes its second argument from its first.
using LinearMap = std::function<void(const Vector &, Vector &)>;

/// Whether a matrix is taken as it is, or transposed. Neither conjugates it.
enum class Sense
{
  forward,
  transposed
};

/// Of a matrix's entries or factors. Vectors and sums are always in full precision.
enum class Precision
{
  single,
  full
};

/// How unknowns are spread over the ranks. Local indices count the owned ones, then the ghosts.
struct Layout
{
  /// Collective. Numbers the unknowns in the order of the ranks, with no ghosts yet.
  static Layout of_owned(Communicator communicator, int owned);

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

/// The rows of a complex matrix, read one at a time so that none is stored twice. Rows and columns
/// have local indices.
struct RowSource
{
  /// A generous guess from a sample. An array that grew by doubling would be held twice.
  std::size_t expected_entries() const
  {
    constexpr int stride = 61;
    std::vector<int> columns;
    Vector values;
    std::size_t sum = 0;
    for (int row = 0; row < count; row += stride)
    {
      read(row, columns, values);
      sum += std::min(stride, count - row) * columns.size();
    }
    return sum + sum / 8;
  }

  int count = 0;
  /// Replaces the columns and values by those of one row.
  std::function<void(int, std::vector<int> &, std::vector<Complex> &)> read;
};

/// A matrix entry whose column has its global index.
struct GlobalEntry
{
  int column = 0;
  Complex value;
};
using GlobalRows = std::vector<std::vector<GlobalEntry>>;
} // namespace amphase
