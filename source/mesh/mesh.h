#pragma once

#include "mesh/cell_factory.h"
#include "mesh/space.h"

namespace amphase
{
enum class Mark : char
{
  keep,
  refine,
  coarsen
};

/// The distributed adaptive mesh. deal.II and p4est keep its topology and number its nodes; the
/// coarse mesh's charts place its cells. Every member but `cells` is collective.
class Mesh
{
public:
  static std::unique_ptr<Mesh> create(Communicator communicator,
                                      const std::shared_ptr<const CoarseMesh> &coarse,
                                      MappingAccuracy accuracy);
  virtual ~Mesh() = default;

  virtual const std::vector<Cell> &cells() const = 0;
  virtual unsigned long total_cell_count() const = 0;
  virtual std::shared_ptr<const Space> space(unsigned int degree) = 0;

  /// Takes a mark for each cell, and carries nodal vectors of `space(degree)` over.
  virtual void adapt(const std::vector<Mark> &marks, unsigned int degree,
                     const std::vector<std::vector<double> *> &fields) = 0;
};
} // namespace amphase
