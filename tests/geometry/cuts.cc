#include "geometry/operations/cuts.h"

#include "geometry/mesh_checks.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
TEST(Cuts, ACutGoesOnThroughTheNeighboursAndKeepsTheShape)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
  {
    const CoarseMesh whole = mesh_of(
        "built-in", {{"Body", "ball"}, {"Body size", "1"}, {"Domain size", "3"}}, dimension);
    std::vector<Cuts> cuts(whole.cells.size());
    cuts[0][0] = {0.3, 0.31};
    cuts[1][1] = {0.2};
    CoarseMesh mesh = whole;
    cut_cells(mesh, cuts, 1e6);
    EXPECT_GT(mesh.cells.size(), whole.cells.size() + 3);
    EXPECT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), (dimension == Dimension::planar ? 2. : 13. / 3.) * pi, 1e-4);
    EXPECT_NEAR(area_of(mesh, "body"), pi, 1e-4);

    mesh = whole;
    cut_cells(mesh, cuts, static_cast<double>(whole.cells.size()) + 3.);
    EXPECT_EQ(mesh.cells.size(), whole.cells.size());
  }
}
} // namespace
} // namespace amphase::test
