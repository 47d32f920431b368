#pragma once

#include "mesh/cell.h"
#include "solver/layout.h"

#include <memory>

namespace dealii::Utilities::MPI
{
class Partitioner;
}

namespace amphase
{
/// The nodes of the scalar FE_Q(degree) on one mesh, as plain arrays that outlive its refinement.
/// A nodal vector holds the owned nodes, then the ghosts.
struct Space
{
  enum class Combination
  {
    sum,
    min,
    max
  };

  const int *nodes_of(const std::size_t cell) const { return &cell_nodes[cell * nodes_per_cell]; }
  bool is_hanging(const int node) const { return masters.begin(node) != masters.end(node); }

  template <typename Value>
  void gather(const std::size_t cell, const std::vector<Value> &nodal,
              std::vector<Value> &local) const
  {
    local.resize(nodes_per_cell);
    for (unsigned int i = 0; i < nodes_per_cell; ++i)
      local[i] = nodal[nodes_of(cell)[i]];
  }

  /// Copies the owners' values to the ghosts.
  void update_ghosts(std::vector<double> &nodal) const;
  /// Gives every copy of a node the combination of all its copies.
  void combine(std::vector<double> &nodal, Combination combination) const;
  void combine_by_sum(std::vector<Complex> &nodal) const;
  /// Updates the ghosts, and interpolates the hanging nodes.
  void make_continuous(std::vector<double> &nodal) const;
  void make_continuous(std::vector<Complex> &nodal) const;

  Communicator communicator{MPI_COMM_NULL};
  unsigned int dim = 2;
  unsigned int degree = 1;
  std::shared_ptr<const std::vector<Cell>> cells;
  unsigned int nodes_per_cell = 0;
  /// Cell by cell, the first unit coordinate running fastest.
  std::vector<int> cell_nodes;
  int owned_count = 0;
  int node_count = 0;
  /// For each node, the nodes that it hangs from, and their weights.
  IndexLists masters;
  std::vector<double> master_weights;
  /// For each node, 1 if a cell outside the layers has it.
  std::vector<double> is_physical;
  std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner;
};

std::vector<double> real_parts(const std::vector<Complex> &values);
std::vector<double> imaginary_parts(const std::vector<Complex> &values);
std::vector<Complex> from_parts(const std::vector<double> &real,
                                const std::vector<double> &imaginary);

/// The same function in a space of higher degree on the same mesh.
template <typename Value>
std::vector<Value> embed(const Space &from, const std::vector<Value> &nodal, const Space &to);
} // namespace amphase
