#include "gmsh_models.h"
#include "support/continuity.h"

namespace amphase::test
{
namespace
{
/// Cells cut from simplices meet in every relative orientation, unlike those of the built-in
/// shapes, and any number of them share an edge.
TEST(ImportedMesh, HasContinuousSpacesAcrossHangingNodesAndDegrees)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
  {
    const auto coarse = std::make_shared<const CoarseMesh>(
        from_script(std::string("SetFactory(\"OpenCASCADE\"); Mesh.MeshSizeMin = 1;") +
                        (dimension == Dimension::spatial ? "Box(1) = {0, 0, 0, 1, 1, 1};"
                                                         : "Rectangle(1) = {0, 0, 0, 3, 2};"),
                    dimension));
    Mesh mesh(Communicator(MPI_COMM_SELF), coarse, {false}, {1e-9, 1e-9}, 3);
    for (const unsigned int stride : {5U, 40U})
      mesh.adapt(scattered_marks(mesh.cells(), stride));
    EXPECT_LT(largest_jump(*coarse, *mesh.space()), 1e-10);
    mesh.set_degrees([](const Cell &cell) { return 1 + scrambled(cell.key) % 8; });
    EXPECT_LT(largest_jump(*coarse, *mesh.space()), 1e-10);
  }
}
} // namespace
} // namespace amphase::test
