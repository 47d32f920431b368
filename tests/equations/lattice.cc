#include "problem/features/lattice.h"

#include "mesh/locator.h"
#include "mesh/mapping.h"
#include "support/rig.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
TEST(Lattice, HasTheMappingsPositionsAndOutwardNormals)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
  {
    const unsigned int dim = coordinate_count(dimension);
    const auto coarse =
        std::make_shared<const CoarseMesh>(Bench::shell(dimension).geometry->create_mesh({}));
    const Mesh mesh(Communicator(MPI_COMM_SELF), coarse, {false}, {1e-4, 1e-4}, 1);
    const Cell &cell = mesh.cells()[3];
    for (unsigned int face = 0; face < 2 * dim; ++face)
    {
      Counts counts{5, 6, dim == 3 ? 7U : 1U};
      counts[face / 2] = 1;
      unsigned int q = 0;
      for_lattice({&cell, cell.key, face}, dim, counts,
                  [&](const Point &position, const Point &normal)
                  {
                    const Counts index{q % counts[0], q / counts[0] % counts[1],
                                       q / (counts[0] * counts[1])};
                    Point unit;
                    for (unsigned int d = 0; d < dim; ++d)
                      unit[d] = d == face / 2 ? face % 2 : index[d] / (counts[d] - 1.);
                    const Jet<Point> mapped = map_point(cell, dim, unit);
                    EXPECT_LT(length(position - mapped.value), 1e-5);
                    EXPECT_LT(length(normal - outward_normal(frame_of(mapped, dimension), face)),
                              1e-5);
                    ++q;
                  });
      EXPECT_EQ(q, counts[0] * counts[1] * counts[2]);
    }
  }
}
} // namespace
} // namespace amphase::test
