#pragma once

#include "mesh/forest.h"

namespace amphase
{
/// Which rank works on each of a forest's leaves. p4est can only cut its one curve through the
/// mesh into pieces, and that curve crosses the rays. So it keeps the leaves where it likes, and
/// this carries what belongs to them to and fro. Every member is collective.
class Partition
{
public:
  using Records = std::vector<Forest::Record>;

  /// Takes the worker of each of this rank's leaves in the forest.
  Partition(Communicator communicator, std::vector<int> workers);

  /// From the order of the forest's leaves to that of the workers' cells, and back.
  Records to_workers(Records records) const;
  Records to_forest(Records records) const;

  std::vector<Forest::Leaf> to_workers(const std::vector<Forest::Leaf> &leaves) const;
  /// Its nodes keep their owners.
  Space to_workers(Space quadratic) const;

private:
  Communicator communicator;
  std::vector<int> workers;
  /// For each cell that this rank works on, the rank that has it in the forest.
  std::vector<int> keepers;
};
} // namespace amphase
