#include <amphase/base/registry.h>
#include <amphase/geometry/geometry.h>

using namespace amphase;

class Square : public Chart
{
public:
  Square(const Point &corner, const double side) : corner(corner), side(side) {}
  Point position(const Point &unit) const override { return corner + side * unit; }

private:
  Point corner;
  double side;
};

class Duct : public Geometry
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Length", "", "In metres. The width is a quarter of it.");
  }

  Duct(const ParameterSection &parameters, const Context &context)
      : width(parameters.positive_number("Length") / cell_count)
  {
    if (context.dimension != Dimension::planar)
      parameters.fail("Type", "a duct needs Dimension = 2.");
  }

  CoarseMesh create_mesh(const MeshRequest &) const override
  {
    constexpr int inlet = 0;
    constexpr int outlet = 1;
    constexpr int walls = 2;
    CoarseMesh mesh;
    mesh.region_names = {"air"};
    mesh.boundary_names = {"inlet", "outlet", "walls"};
    for (unsigned int i = 0; i <= cell_count; ++i)
      mesh.vertices.insert(mesh.vertices.end(), {Point(i * width, 0.), Point(i * width, width)});
    for (unsigned int i = 0; i < cell_count; ++i)
    {
      CoarseCell &cell = mesh.cells.emplace_back();
      cell.vertices = {2 * i, 2 * i + 2, 2 * i + 1, 2 * i + 3};
      cell.chart = std::make_shared<Square>(mesh.vertices[2 * i], width);
      cell.boundaries[2] = cell.boundaries[3] = walls;
    }
    mesh.cells.front().boundaries[0] = inlet;
    mesh.cells.back().boundaries[1] = outlet;
    return mesh;
  }

private:
  static constexpr unsigned int cell_count = 4;
  double width;
};

AMPHASE_REGISTER(Geometry, Duct, "duct", "A straight duct along x, from the origin.");
