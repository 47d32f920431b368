#include "mesh/region_finder.h"

#include "mesh/cell_factory.h"
#include "mesh/locator.h"

namespace amphase
{
std::vector<std::optional<unsigned int>> regions_at(const CoarseMesh &mesh,
                                                    const std::vector<Point> &points)
{
  // In cell sizes: well within the locator's slack.
  constexpr double accuracy = 1e-6;
  CellFactory factory(std::make_shared<CoarseMesh>(mesh),
                      std::vector<bool>(mesh.region_names.size()), {HUGE_VAL, accuracy});
  std::vector<Cell> coarse;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    coarse.push_back(factory.make({{c, 0, {}}, {}}));
  const Cells cells(coordinate_count(mesh.dimension), std::move(coarse));
  const Locator locator(cells, mesh.dimension);
  std::vector<std::optional<unsigned int>> regions(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    if (const std::vector<Location> found = locator.find(points[i]); !found.empty())
      regions[i] = cells[found[0].cell].region;
  return regions;
}
} // namespace amphase
