#pragma once

#include "mesh/space.h"

namespace amphase
{
enum class Mark : char
{
  keep,
  refine,
  coarsen
};

/// The topology of a distributed adaptive mesh, which deal.II and p4est keep. All that it takes and
/// gives is in the order of `leaves`, and in the unit coordinates of the coarse mesh's charts.
class Forest
{
public:
  /// An active cell that this rank owns.
  struct Leaf
  {
    CellKey key;
    /// The cell's own region where there is no neighbour.
    std::array<unsigned int, 6> neighbour_regions;
  };
  /// Numbers that stay with a cell.
  using Record = std::vector<double>;

  /// Collective, as all members but the counts and `leaves` are.
  static std::unique_ptr<Forest> create(Communicator communicator, const CoarseMesh &coarse);
  virtual ~Forest() = default;

  virtual std::vector<Leaf> leaves() const = 0;
  virtual unsigned long total_cell_count() const = 0;

  /// The nodes of FE_Q(2), one for each vertex, edge, face and cell, without `Space::cells`.
  virtual Space quadratic_space() const = 0;

  /// Refines, coarsens and repartitions. A new cell gets the record of the old one that held it, or
  /// those of its children, end to end.
  virtual std::vector<Record> adapt(const std::vector<Mark> &marks,
                                    std::vector<Record> records) = 0;
};
} // namespace amphase
