#pragma once

#include <amphase/base/communicator.h>

#include <optional>
#include <string>
#include <vector>

namespace amphase
{
/// What one rank's active cells say of each coarse cell.
class ActiveCells
{
public:
  explicit ActiveCells(std::size_t coarse_cells);

  void add_cell(std::size_t coarse_cell, unsigned int level, unsigned int material_id);
  void add_boundary_face(std::size_t coarse_cell, unsigned int face, unsigned int boundary_id);
  /// Collective: from now on, what all ranks' cells say.
  void combine(const Communicator &communicator);

  unsigned int least_level(std::size_t coarse_cell) const;
  /// These throw InputError if the active cells disagree.
  unsigned int material_id(std::size_t coarse_cell) const;
  std::optional<unsigned int> boundary_id(std::size_t coarse_cell, unsigned int face) const;

private:
  void add(std::size_t coarse_cell, unsigned int slot, unsigned int value);
  std::optional<unsigned int> common_id(std::size_t coarse_cell, unsigned int slot,
                                        const std::string &name) const;

  std::vector<double> least;
  std::vector<double> most;
};
} // namespace amphase
