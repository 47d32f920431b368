#pragma once

#include "mesh/locator.h"

namespace amphase
{
/// True in `Zone::layer`, and in a solid's layer, whose cells stay in `Zone::solid`.
inline bool lies_in_layer(const Cell &cell)
{
  return cell.depth[1] > 0.;
}

/// Of the places where a point was found, one in the preferred zone if there is any, and none in a
/// layer.
inline std::optional<Location> choose_location(const std::vector<Location> &found,
                                               const Cells &cells, const Zone preferred)
{
  std::optional<Location> chosen;
  for (const Location &location : found)
    if (const Cell &cell = cells[location.cell]; !lies_in_layer(cell))
    {
      if (cell.zone == preferred)
        return location;
      chosen = chosen.value_or(location);
    }
  return chosen;
}
} // namespace amphase
