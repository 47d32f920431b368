#pragma once

#include "mesh/cells.h"
#include "solver/layout.h"

#include <map>
#include <memory>

namespace dealii::Utilities::MPI
{
class Partitioner;
}

namespace amphase
{
/// The nodes of a continuous scalar function that is FE_Q of some degree in each cell, as plain
/// arrays that outlive the mesh's refinement. A nodal vector holds the owned nodes, then the
/// ghosts.
///
/// A node *hangs* if its value follows from those of others, its masters: beside a larger cell, or
/// beside one of lower degree.
struct Space
{
  enum class Combination
  {
    sum,
    min,
    max
  };

  /// A node, and where it lies in a cell.
  struct Site
  {
    int node = 0;
    Point unit;
  };

  const Cell &cell(const std::size_t c) const { return (*cells)[c]; }
  unsigned int degree_of(const std::size_t c) const { return degrees[c]; }
  /// The first unit coordinate runs fastest.
  const int *nodes_of(const std::size_t c) const { return cell_nodes.begin(c); }
  unsigned int node_count_of(const std::size_t c) const
  {
    return cell_nodes.starts[c + 1] - cell_nodes.starts[c];
  }
  /// In the order of `face_nodes`.
  std::vector<int> nodes_on(const CellFace &at) const;
  bool is_hanging(const int node) const { return masters.begin(node) != masters.end(node); }

  /// Calls `visitor(master, weight)` for the nodes that make up a node's value.
  template <typename Visitor>
  void resolve(const int node, const Visitor &visitor) const
  {
    if (!is_hanging(node))
      visitor(node, 1.);
    for (std::size_t m = masters.starts[node]; m < masters.starts[node + 1]; ++m)
      visitor(masters.indices[m], master_weights[m]);
  }

  template <typename Value>
  void gather(const std::size_t c, const std::vector<Value> &nodal, std::vector<Value> &local) const
  {
    local.resize(node_count_of(c));
    const int *nodes = nodes_of(c);
    for (std::size_t i = 0; i < local.size(); ++i)
      local[i] = nodal[nodes[i]];
  }

  /// Copies the owners' values to the ghosts.
  void update_ghosts(std::vector<double> &nodal) const;
  /// Gives every copy of a node the combination of all its copies.
  void combine(std::vector<double> &nodal, Combination combination) const;
  void combine_by_sum(std::vector<Complex> &nodal) const;
  /// Sums a nodal vector of integrals over the ranks, and hands those of hanging nodes to their
  /// masters.
  void condense(std::vector<Complex> &integrals) const;
  /// Updates the ghosts, and interpolates the hanging nodes.
  void make_continuous(std::vector<double> &nodal) const;
  void make_continuous(std::vector<Complex> &nodal) const;

  Communicator communicator{MPI_COMM_NULL};
  unsigned int dim = 2;
  std::shared_ptr<const Cells> cells;
  std::vector<unsigned int> degrees;
  /// Over all ranks.
  unsigned int top_degree = 1;
  IndexLists cell_nodes;
  int owned_count = 0;
  int node_count = 0;
  /// For each node, the nodes that it hangs from, and their weights.
  IndexLists masters;
  std::vector<double> master_weights;
  /// For cells on a boundary, the masters of their hanging nodes that lie on them. A master's own
  /// cell may touch the boundary with one edge alone.
  std::map<std::size_t, std::vector<Site>> masters_on_cells;
  /// For each node, 1 if a cell outside the layers has it.
  std::vector<double> is_physical;
  std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner;
};

std::vector<double> real_parts(const std::vector<Complex> &values);
std::vector<double> imaginary_parts(const std::vector<Complex> &values);
std::vector<Complex> from_parts(const std::vector<double> &real,
                                const std::vector<double> &imaginary);
} // namespace amphase
