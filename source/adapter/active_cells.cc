#include "adapter/active_cells.h"

#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
// The slots before these are the faces'.
constexpr unsigned int material_slot = 6;
constexpr unsigned int level_slot = 7;
constexpr unsigned int slot_count = 8;
} // namespace

ActiveCells::ActiveCells(const std::size_t coarse_cells)
    : least(coarse_cells * slot_count, HUGE_VAL), most(least.size(), -HUGE_VAL)
{
}

void ActiveCells::add(const std::size_t coarse_cell, const unsigned int slot,
                      const unsigned int value)
{
  const std::size_t index = coarse_cell * slot_count + slot;
  assert(index < least.size());
  least[index] = std::min<double>(least[index], value);
  most[index] = std::max<double>(most[index], value);
}

void ActiveCells::add_cell(const std::size_t coarse_cell, const unsigned int level,
                           const unsigned int material_id)
{
  add(coarse_cell, level_slot, level);
  add(coarse_cell, material_slot, material_id);
}

void ActiveCells::add_boundary_face(const std::size_t coarse_cell, const unsigned int face,
                                    const unsigned int boundary_id)
{
  assert(face < material_slot);
  add(coarse_cell, face, boundary_id);
}

void ActiveCells::combine(const Communicator &communicator)
{
  communicator.min(least);
  communicator.max(most);
}

unsigned int ActiveCells::least_level(const std::size_t coarse_cell) const
{
  return static_cast<unsigned int>(least[coarse_cell * slot_count + level_slot]);
}

unsigned int ActiveCells::material_id(const std::size_t coarse_cell) const
{
  return common_id(coarse_cell, material_slot, "material").value();
}

std::optional<unsigned int> ActiveCells::boundary_id(const std::size_t coarse_cell,
                                                     const unsigned int face) const
{
  return common_id(coarse_cell, face, "boundary");
}

std::optional<unsigned int> ActiveCells::common_id(const std::size_t coarse_cell,
                                                   const unsigned int slot,
                                                   const std::string &name) const
{
  const std::size_t index = coarse_cell * slot_count + slot;
  if (least[index] > most[index])
    return {};
  if (least[index] < most[index])
    throw InputError("Coarse cell " + std::to_string(coarse_cell) +
                     " was refined and then given the " + name + " ids " +
                     format_number(least[index], 10) + " and " + format_number(most[index], 10) +
                     ". Make a coarse mesh that is fine enough to carry the ids.");
  return static_cast<unsigned int>(least[index]);
}
} // namespace amphase
