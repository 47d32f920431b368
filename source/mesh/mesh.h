#pragma once

#include "mesh/cell_factory.h"
#include "mesh/partition.h"
#include "mesh/transfer.h"

#include <optional>

namespace amphase
{
/// How cells are shared out among the ranks.
struct Sharing
{
  /// Of a fluid's cell with each degree.
  std::function<double(unsigned int)> cost = [](unsigned int) { return 1.; };
  /// If set, each rank gets a tube of the straight rays from there, and otherwise a compact part.
  std::optional<Point> ray_origin;
};

/// The distributed adaptive mesh, with a degree for each cell. The forest keeps its topology, and
/// the coarse mesh's charts place its cells. Every member but the first three is collective.
class Mesh
{
public:
  Mesh(Communicator communicator, const std::shared_ptr<const CoarseMesh> &coarse,
       std::vector<bool> solid_regions, MappingAccuracy accuracy, unsigned int degree,
       Sharing sharing = {});

  const Cells &cells() const { return *owned_cells; }
  unsigned long total_cell_count() const { return forest->total_cell_count(); }
  /// The one degree that would give these cells as many nodes.
  double mean_degree() const { return degree_in_the_mean; }

  /// With the cells' own degrees, with one more in each, and with degree 1.
  std::shared_ptr<const Space> space() const;
  std::shared_ptr<const Space> richer_space() const;
  std::shared_ptr<const Space> linear_space() const;

  /// From 1 to `highest_cell_degree`. Neighbours may differ by any amount.
  void set_degrees(const std::function<unsigned int(const Cell &)> &degree_of);

  /// Takes a mark for each cell, and carries nodal vectors of `space()` over. Children take their
  /// parent's degree, and a parent the highest of its children's.
  void adapt(const std::vector<Mark> &marks, const NodalVectors &vectors = {});

  /// False if degrees have changed so that `adapt` would share the work out much more evenly.
  bool is_balanced() const;

private:
  double cost_of(const CellKey &key, unsigned int degree) const;
  /// Takes the degrees of the forest's leaves.
  void share_out(const std::vector<unsigned int> &degrees);
  void set_cells(std::vector<Cell> cells);
  std::shared_ptr<const Space>
  space_with(const std::function<unsigned int(const Cell &)> &degree_of,
             std::shared_ptr<const Space> &made) const;

  Communicator communicator;
  unsigned int dim;
  std::unique_ptr<Forest> forest;
  CellFactory factory;
  Sharing sharing;
  std::optional<Partition> partition;
  std::shared_ptr<const Cells> owned_cells;
  double degree_in_the_mean = 1.;

  /// Made when first needed.
  mutable std::optional<Space> quadratic;
  mutable std::shared_ptr<const Space> own;
  mutable std::shared_ptr<const Space> richer;
  mutable std::shared_ptr<const Space> linear;
};
} // namespace amphase
