#include "base/activity.h"
#include "solver/blocks.h"
#include "solver/mumps.h"
#include "solver/open_block.h"
#include "solver/smoother.h"
#include "solver/subdomain.h"

#include <algorithm>
#include <utility>

namespace amphase
{
namespace
{
constexpr int outside = -1;

class BlockSweep : public Smoother
{
public:
  BlockSweep(const Matrix &matrix, const MultigridInput &input, const BlockOptions &options)
      : subdomain(matrix.pattern.columns, matrix.rows(), options.overlap + 1),
        rows(subdomain.rows())
  {
    const Activity activity("factorising");
    const std::vector<UnknownSite> sites = subdomain.extended(input.sites);
    matrix.layout.communicator.fail_together(
        [&]
        {
          const IndexLists cores = divide_into_blocks(input, options.rows);
          std::vector<int> places(rows.count, outside);
          std::vector<char> is_solved(rows.count);
          for (std::size_t b = 0; b < cores.size(); ++b)
            if (cores.begin(b) != cores.end(b))
              add_block({cores.begin(b), cores.end(b)}, sites, options, places, is_solved);
        });
  }

  void apply(Vector &values) const override
  {
    const std::size_t owned = values.size();
    subdomain.extend(values);
    Vector correction(values.size());
    Vector local;
    std::vector<int> columns;
    Vector entries;
    for (const Block &block : blocks)
    {
      local.resize(block.members.size());
      for (std::size_t i = 0; i < local.size(); ++i)
        local[i] = values[block.members[i]];
      for (const int i : block.downstream)
      {
        rows.read(block.members[i], columns, entries);
        for (std::size_t j = 0; j < columns.size(); ++j)
          local[i] -= entries[j] * correction[columns[j]];
      }
      block.factors->solve(local);
      for (const int i : block.core)
        correction[block.members[i]] = local[i];
    }
    correction.resize(owned);
    values.swap(correction);
  }

  int largest_block() const override
  {
    std::size_t largest = 0;
    for (const Block &block : blocks)
      largest = std::max(largest, block.members.size());
    return static_cast<int>(largest);
  }

private:
  struct Block
  {
    /// Its rows, the overlap's too.
    std::vector<int> members;
    /// The places of those that it corrects, and of those that earlier blocks' corrections reach.
    std::vector<int> core;
    std::vector<int> downstream;
    std::unique_ptr<Mumps> factors;
  };

  std::vector<int> with_overlap(std::vector<int> members, const unsigned int overlap,
                                std::vector<int> &places) const
  {
    std::vector<int> columns;
    Vector values;
    for (const int row : members)
      places[row] = 0;
    for (std::size_t ring = 0, next = 0; ring < overlap; ++ring)
      for (const std::size_t end = members.size(); next < end; ++next)
      {
        rows.read(members[next], columns, values);
        for (const int column : columns)
          if (std::exchange(places[column], 0) == outside)
            members.push_back(column);
      }
    std::sort(members.begin(), members.end());
    for (std::size_t i = 0; i < members.size(); ++i)
      places[members[i]] = static_cast<int>(i);
    return members;
  }

  /// `places` is all `outside`, before and after. `is_solved` marks the earlier blocks' cores.
  void add_block(const std::vector<int> &core, const std::vector<UnknownSite> &sites,
                 const BlockOptions &options, std::vector<int> &places,
                 std::vector<char> &is_solved)
  {
    Block &block = blocks.emplace_back();
    block.members = with_overlap(core, options.overlap, places);
    std::vector<int> columns;
    Vector values;
    for (const int row : block.members)
    {
      rows.read(row, columns, values);
      if (std::any_of(columns.begin(), columns.end(),
                      [&](const int column) { return is_solved[column] != 0; }))
        block.downstream.push_back(places[row]);
    }
    for (const int row : core)
    {
      block.core.push_back(places[row]);
      is_solved[row] = 1;
    }

    const OpenBlock open(rows, block.members, places, sites, options.is_symmetric);
    const Communicator self(MPI_COMM_SELF);
    block.factors = std::make_unique<Mumps>(
        Layout::of_owned(self, static_cast<int>(block.members.size())), open.rows(),
        options.is_symmetric,
        options.dissects ? dissection_order(self, open.groups()) : std::vector<int>(),
        options.precision);
    for (const int row : block.members)
      places[row] = outside;
  }

  Subdomain subdomain;
  RowSource rows;
  std::vector<Block> blocks;
};
} // namespace

std::unique_ptr<Smoother> block_sweep(const Matrix &matrix, const MultigridInput &input,
                                      const BlockOptions &options)
{
  return std::make_unique<BlockSweep>(matrix, input, options);
}
} // namespace amphase
