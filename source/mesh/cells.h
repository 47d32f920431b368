#pragma once

#include "mesh/cell.h"

namespace amphase
{
struct CellFace
{
  std::size_t cell = 0;
  unsigned int face = 0;
};

/// This rank's cells, with lists of those in each zone. Code walks the list that concerns it, and
/// need not know the other zones.
class Cells
{
public:
  using Indices = std::vector<std::size_t>;
  using Faces = std::vector<CellFace>;

  Cells(const unsigned int dim, std::vector<Cell> cells) : all(std::move(cells))
  {
    for (std::size_t c = 0; c < all.size(); ++c)
    {
      const Cell &cell = all[c];
      by_zone[static_cast<int>(cell.zone)].push_back(c);
      if (cell.zone != Zone::solid)
        with_pressure.push_back(c);
      for (unsigned int face = 0; face < 2 * dim; ++face)
        if (cell.is_wet[face])
          wet.push_back({c, face});
        else if (cell.boundaries[face] >= 0)
          faces_by_zone[static_cast<int>(cell.zone)].push_back({c, face});
    }
  }

  std::size_t size() const { return all.size(); }
  const Cell &operator[](const std::size_t c) const { return all[c]; }
  auto begin() const { return all.begin(); }
  auto end() const { return all.end(); }

  const Indices &in(const Zone zone) const { return by_zone[static_cast<int>(zone)]; }
  const Indices &in_fluid_and_layers() const { return with_pressure; }
  /// The faces of a zone's cells that lie on a named boundary.
  const Faces &boundary_of(const Zone zone) const { return faces_by_zone[static_cast<int>(zone)]; }
  /// The fluid's faces that touch a solid.
  const Faces &wet_faces() const { return wet; }

private:
  std::vector<Cell> all;
  std::array<Indices, 3> by_zone;
  Indices with_pressure;
  std::array<Faces, 3> faces_by_zone;
  Faces wet;
};
} // namespace amphase
