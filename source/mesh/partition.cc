#include "mesh/partition.h"

#include "base/roll_call.h"
#include "mesh/local_nodes.h"

#include <deal.II/base/mpi.h>
#include <deal.II/base/partitioner.h>

#include <boost/serialization/vector.hpp>

#include <cassert>

namespace amphase
{
namespace
{
using Records = Partition::Records;

/// Sends each record to its rank. Those from one rank arrive in their order, at the places where
/// `senders` names that rank.
Records exchange(const Communicator &communicator, Records records,
                 const std::vector<int> &receivers, const std::vector<int> &senders)
{
  assert(records.size() == receivers.size());
  if (communicator.size() == 1)
    return records;
  std::map<unsigned int, Records> parcels;
  for (std::size_t i = 0; i < records.size(); ++i)
    parcels[receivers[i]].push_back(std::move(records[i]));
  answer_roll_call(communicator);
  parcels = dealii::Utilities::MPI::some_to_some(communicator.raw(), parcels);
  records.resize(senders.size());
  for (std::size_t i = senders.size(); i-- > 0;)
  {
    Records &parcel = parcels.at(senders[i]);
    records[i] = std::move(parcel.back());
    parcel.pop_back();
  }
  return records;
}
} // namespace

Partition::Partition(const Communicator communicator, std::vector<int> given_workers)
    : communicator(communicator), workers(std::move(given_workers))
{
  std::map<unsigned int, std::size_t> counts;
  for (const int worker : workers)
    ++counts[worker];
  answer_roll_call(communicator);
  for (const auto &[rank, count] : dealii::Utilities::MPI::some_to_some(communicator.raw(), counts))
    keepers.insert(keepers.end(), count, static_cast<int>(rank));
}

Records Partition::to_workers(Records records) const
{
  return exchange(communicator, std::move(records), workers, keepers);
}

Records Partition::to_forest(Records records) const
{
  return exchange(communicator, std::move(records), keepers, workers);
}

std::vector<Forest::Leaf> Partition::to_workers(const std::vector<Forest::Leaf> &leaves) const
{
  static_assert(std::is_trivially_copyable_v<Forest::Leaf>);
  constexpr std::size_t leaf_bytes = sizeof(Forest::Leaf);
  Records records(leaves.size(), Forest::Record(leaf_bytes / sizeof(double) + 1));
  for (std::size_t c = 0; c < leaves.size(); ++c)
    std::memcpy(records[c].data(), &leaves[c], leaf_bytes);
  records = to_workers(std::move(records));
  std::vector<Forest::Leaf> received(records.size());
  for (std::size_t c = 0; c < received.size(); ++c)
    std::memcpy(static_cast<void *>(&received[c]), records[c].data(), leaf_bytes);
  return received;
}

// A record has, for each node, its number and that of its masters, and then those with weights.
Space Partition::to_workers(Space quadratic) const
{
  if (communicator.size() == 1)
    return quadratic;
  const dealii::Utilities::MPI::Partitioner &numbers = *quadratic.partitioner;
  const IndexLists &masters = quadratic.masters;
  Records records(workers.size());
  for (std::size_t c = 0; c < records.size(); ++c)
    for (const int *node = quadratic.cell_nodes.begin(c); node != quadratic.cell_nodes.end(c);
         ++node)
    {
      records[c].push_back(numbers.local_to_global(*node));
      records[c].push_back(static_cast<double>(masters.end(*node) - masters.begin(*node)));
      for (std::size_t m = masters.starts[*node]; m < masters.starts[*node + 1]; ++m)
      {
        records[c].push_back(numbers.local_to_global(masters.indices[m]));
        records[c].push_back(quadratic.master_weights[m]);
      }
    }

  Space space;
  space.communicator = communicator;
  space.dim = quadratic.dim;
  HangingNodes hanging;
  for (const Forest::Record &record : to_workers(std::move(records)))
  {
    for (std::size_t at = 0; at < record.size();)
    {
      const auto node = static_cast<int>(record[at++]);
      space.cell_nodes.indices.push_back(node);
      HangingNodes::mapped_type line(static_cast<std::size_t>(record[at++]));
      for (auto &[master, weight] : line)
      {
        master = static_cast<int>(record[at++]);
        weight = record[at++];
      }
      if (!line.empty())
        hanging.emplace(node, std::move(line));
    }
    space.cell_nodes.end_list();
  }
  localise_nodes(Layout::of_owned(communicator, quadratic.owned_count), hanging, space);
  return space;
}
} // namespace amphase
