#include "base/polynomials.h"
#include "gmsh_models.h"
#include "mesh/mesh.h"

namespace amphase::test
{
namespace
{
/// The greatest distance between the places that cells, and the constraints of hanging nodes, give
/// to one node. With straight-sided cells it is zero if the space is continuous.
double largest_gap(const CoarseMesh &coarse, const Space &space)
{
  const std::vector<double> &nodes = lobatto_nodes(space.degree);
  const std::size_t n = nodes.size();
  std::map<int, Point> places;
  double gap = 0.;
  for (std::size_t c = 0; c < space.cells->size(); ++c)
    for (unsigned int i = 0; i < space.nodes_per_cell; ++i)
    {
      const CellKey &key = (*space.cells)[c].key;
      const Point unit = Point(key.offset[0] + nodes[i % n], key.offset[1] + nodes[i / n % n],
                               key.offset[2] + nodes[i / (n * n)]) /
                         double(1U << key.level);
      const Point place = coarse.cells[key.coarse].chart->position(unit);
      gap =
          std::max(gap, length(places.emplace(space.nodes_of(c)[i], place).first->second - place));
    }
  for (unsigned int axis = 0; axis < space.dim; ++axis)
  {
    std::vector<double> coordinates(space.node_count);
    for (const auto &[node, place] : places)
      coordinates[node] = place[axis];
    space.make_continuous(coordinates);
    for (const auto &[node, place] : places)
      gap = std::max(gap, std::abs(coordinates[node] - place[axis]));
  }
  return gap;
}

/// Cells cut from simplices meet in every relative orientation, unlike those of the built-in
/// shapes.
TEST(ImportedMesh, HasContinuousSpacesAcrossHangingNodes)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
  {
    const auto coarse = std::make_shared<const CoarseMesh>(
        from_script(std::string("SetFactory(\"OpenCASCADE\"); Mesh.MeshSizeMin = 1;") +
                        (dimension == Dimension::spatial ? "Box(1) = {0, 0, 0, 1, 1, 1};"
                                                         : "Rectangle(1) = {0, 0, 0, 3, 2};"),
                    dimension));
    const auto mesh = Mesh::create(Communicator(MPI_COMM_SELF), coarse, {1e-9, 1e-9});
    for (const std::size_t stride : {5, 23})
    {
      std::vector<Mark> marks(mesh->cells().size(), Mark::keep);
      for (std::size_t cell = 0; cell < marks.size(); cell += stride)
        marks[cell] = Mark::refine;
      mesh->adapt(marks, 1, {});
      // Only a mesh that is refined in part has hanging nodes.
      ASSERT_GT(mesh->cells().size(), marks.size());
      ASSERT_LT(mesh->cells().size(), marks.size() << coordinate_count(dimension));
      for (unsigned int degree = 1; degree <= 4; ++degree)
        EXPECT_LT(largest_gap(*coarse, *mesh->space(degree)), 1e-10)
            << "degree " << degree << " in " << coordinate_count(dimension) << "D";
    }
  }
}
} // namespace
} // namespace amphase::test
