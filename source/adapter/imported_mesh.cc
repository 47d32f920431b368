#include "adapter/imported_mesh.h"

#include "base/polynomials.h"
#include "base/text.h"
#include "geometry/mesh_builder.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// The degrees tried are 4, 7 and 10. Smaller steps give cheaper charts, but take more trials.
constexpr unsigned int first_fit_degree = 4;
constexpr unsigned int fit_degree_step = 3;
/// In cell sizes: how far round-off can put a point from the axis, or from another rank's copy.
constexpr double axis_round_off = 1e-12;
constexpr double rank_round_off = 1e-10;
/// Along each direction of a cell. More find smaller folds, at their cube in time.
constexpr unsigned int shape_samples = 3;

class FixedGeometry : public Geometry
{
public:
  explicit FixedGeometry(CoarseMesh mesh) : mesh(std::move(mesh)) {}
  CoarseMesh create_mesh(const MeshRequest &) const override { return mesh; }

private:
  CoarseMesh mesh;
};

struct FittedShape
{
  std::shared_ptr<const Chart> chart;
  std::array<double, 6> deviations{};
};

Point centre_of(const Chart &chart, const unsigned int dim)
{
  return chart.position({0.5, 0.5, dim == 3 ? 0.5 : 0.});
}

double size_of(const Chart &chart, const unsigned int dim)
{
  return 2. * length(centre_of(chart, dim) - chart.position({}));
}

/// Manifolds are too slow to ask for every node, so polynomials stand in for them: of the lowest
/// degree that fits all cells.
std::vector<FittedShape> fit_shapes(const std::vector<ImportedCell> &cells, const unsigned int dim)
{
  // Of a cell's size. Less needs higher degrees, which slow every use of the charts.
  constexpr double relative_deviation = 1e-8;
  for (unsigned int degree = first_fit_degree;;
       degree = std::min(degree + fit_degree_step, highest_degree))
  {
    std::vector<FittedShape> shapes;
    for (const ImportedCell &cell : cells)
    {
      FittedShape shape{blended_chart(dim, cell.is_curved ? degree : 1, cell.maps)};
      if (cell.is_curved)
        shape.deviations = face_deviations(dim, *shape.chart, cell.maps);
      const double worst = *std::max_element(shape.deviations.begin(), shape.deviations.end());
      if (degree < highest_degree && worst > relative_deviation * size_of(*shape.chart, dim))
        break;
      shapes.push_back(std::move(shape));
    }
    if (shapes.size() == cells.size())
      return shapes;
  }
}

/// Puts points that miss the axis by round-off on it.
std::shared_ptr<const Chart> snapped_to_axis(const std::shared_ptr<const Chart> &chart)
{
  return make_chart(
      [chart, round_off = axis_round_off * size_of(*chart, 2)](const Point &unit)
      {
        const Point position = chart->position(unit);
        return std::abs(position[0]) < round_off ? Point(0., position[1]) : position;
      });
}

bool is_on_axis(const Chart &chart, const unsigned int face)
{
  for (const double along : {0., 0.5, 1.})
  {
    Point unit(along, along);
    unit[face / 2] = face % 2;
    if (chart.position(unit)[0] != 0.)
      return false;
  }
  return true;
}

void check_shape(const Chart &chart, const Dimension dimension)
{
  const auto refuse = [&](const std::string &cause)
  {
    throw InputError("The coarse cell at " +
                     format_point(centre_of(chart, coordinate_count(dimension))) + " " + cause);
  };
  if (!(shape_quality(chart, dimension, shape_samples) > 0.))
    refuse("is flat, folded or inside out.");
  for (unsigned int vertex = 0; dimension == Dimension::axisymmetric && vertex < 4; ++vertex)
    if (chart.position(unit_corner(vertex))[0] < 0.)
      refuse("reaches x < 0, but x is the radius.");
}

/// The place of the id's name in `names`, which it joins if it is new.
unsigned int index_of(const unsigned int id, std::vector<std::string> &names)
{
  const auto index = std::find(names.begin(), names.end(), std::to_string(id)) - names.begin();
  if (static_cast<std::size_t>(index) == names.size())
    names.push_back(std::to_string(id));
  return index;
}

CoarseMesh build_mesh(const Dimension dimension, const std::vector<ImportedCell> &cells,
                      const ActiveCells &active)
{
  const unsigned int dim = coordinate_count(dimension);
  const bool has_axis = dimension == Dimension::axisymmetric;
  const std::vector<FittedShape> shapes = fit_shapes(cells, dim);
  CoarseMesh mesh;
  mesh.dimension = dimension;
  MeshBuilder<unsigned int> builder(mesh);
  for (std::size_t c = 0; c < cells.size(); ++c)
  {
    CoarseCell &cell =
        builder.add_cell(has_axis ? snapped_to_axis(shapes[c].chart) : shapes[c].chart,
                         [&](const unsigned int vertex) { return cells[c].vertices[vertex]; });
    check_shape(*cell.chart, dimension);
    cell.region = index_of(active.material_id(c), mesh.region_names);
    cell.initial_refinements = active.least_level(c);
    for (unsigned int face = 0; face < 2 * dim; ++face)
      if (has_axis && is_on_axis(*cell.chart, face))
        cell.boundaries[face] = axis_boundary;
      else if (const std::optional<unsigned int> id = active.boundary_id(c, face))
      {
        const unsigned int boundary = index_of(*id, mesh.boundary_names);
        cell.boundaries[face] = static_cast<int>(boundary);
        mesh.boundary_deviations.resize(mesh.boundary_names.size());
        mesh.boundary_deviations[boundary] =
            std::max(mesh.boundary_deviations[boundary], shapes[c].deviations[face]);
      }
  }
  return mesh;
}

/// Code that visits only a rank's own cells, to move or curve them, leaves the ranks at odds.
void check_same_on_all_ranks(const CoarseMesh &mesh, const Communicator &communicator)
{
  const unsigned int dim = coordinate_count(mesh.dimension);
  std::vector<double> least;
  for (const CoarseCell &cell : mesh.cells)
  {
    const Point sample = cell.chart->position({0.3, 0.4, dim == 3 ? 0.6 : 0.});
    least.insert(least.end(), sample.components.begin(), sample.components.end());
  }
  std::vector<double> most = least;
  communicator.min(least);
  communicator.max(most);
  bool differs = false;
  for (std::size_t i = 0; i < least.size(); ++i)
    differs =
        differs || most[i] - least[i] > rank_round_off * size_of(*mesh.cells[i / 3].chart, dim);
  if (communicator.any(differs))
    throw InputError("The coarse cells' vertices or manifolds are not the same on every rank.");
}
} // namespace

std::shared_ptr<const Geometry> import_geometry(const Communicator &communicator,
                                                const Dimension dimension,
                                                const std::vector<ImportedCell> &cells,
                                                const ActiveCells &active)
{
  CoarseMesh mesh;
  communicator.fail_together([&] { mesh = build_mesh(dimension, cells, active); });
  check_same_on_all_ranks(mesh, communicator);
  return std::make_shared<FixedGeometry>(std::move(mesh));
}
} // namespace amphase
