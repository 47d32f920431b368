#include "geometry/strata/strata.h"

#include "base/text.h"
#include "geometry/mesh_builder.h"

#include <amphase/base/registry.h>

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
/// Of the total height. A stratum that has thinned out keeps a sliver of cells this high, which the
/// stratum beside it fills. Thinner ones would lose the solution in round-off.
constexpr double sliver_share = 3e-5;
/// In slivers: a stratum must somewhere be thicker than this.
constexpr double least_thickness = 10.;
constexpr unsigned int samples_in_piece = 16;
/// The usual mesh: cells across the total height, and at most along the range.
constexpr double usual_rows = 2.;
constexpr double most_usual_columns = 256.;
/// Every rank holds the whole coarse mesh.
constexpr double most_cells = 2e6;

/// What must be added to the heights so that each stratum is at least a sliver thick.
std::vector<double> shifts_for(const std::vector<double> &heights, const double sliver)
{
  std::vector<double> moved = heights;
  for (std::size_t i = 1; i + 1 < moved.size(); ++i)
    moved[i] = std::min(moved[i], moved[i - 1] - sliver);
  for (std::size_t i = moved.size() - 1; i-- > 0;)
    moved[i] = std::max(moved[i], moved[i + 1] + sliver);
  for (std::size_t i = 0; i < moved.size(); ++i)
    moved[i] -= heights[i];
  return moved;
}

/// The stratum that truly holds a height; `own` if none does.
std::size_t stratum_at(const std::vector<double> &heights, const double y, const std::size_t own)
{
  for (std::size_t s = 0; s + 1 < heights.size(); ++s)
    if (y <= heights[s] && y > heights[s + 1])
      return s;
  return own;
}

/// One stratum between two edges.
struct Block
{
  Point position(const double along, const double up) const
  {
    const double x = (1. - along) * ends[0] + along * ends[1];
    const std::vector<double> heights = borders->heights_at(x);
    const auto height = [&](const std::size_t side)
    { return heights[stratum + side] + (1. - along) * shifts[0][side] + along * shifts[1][side]; };
    return {x, up * height(0) + (1. - up) * height(1)};
  }

  std::shared_ptr<const Interfaces> borders;
  std::size_t stratum;
  std::array<double, 2> ends;
  /// At each end, for the upper and the lower border.
  std::array<std::array<double, 2>, 2> shifts;
};

/// Layers grow straight up and down, also from a border that is not convex. The corners are mitred.
void set_layer_directions(CoarseMesh &mesh)
{
  for (const CoarseCell &cell : mesh.cells)
    for (unsigned int vertex = 0; vertex < 4; ++vertex)
      if (cell.boundaries[2 + vertex / 2] >= 0 && cell.boundaries[vertex % 2] < 0)
        mesh.layer_directions[cell.vertices[vertex]] = {0., vertex < 2 ? -1. : 1.};
}
} // namespace

void Strata::declare_parameters(ParameterSchema &schema)
{
  schema.add("Range", "",
             "The first and the last x, in metres. The boundaries are `top`, `bottom`, `far` and "
             "`near`; an axisymmetric range that starts at 0 has no `near`. By default that of the "
             "Height file.");
  schema.add("Heights", "",
             "The y of each interface from the top down, in metres, separated by semicolons. "
             "Expressions in x. Two may meet, where a stratum thins out.");
  schema.add("Height file", "",
             "Instead of Heights: a CSV file of x, and then one column for each interface. Its "
             "rows are joined by straight lines.");
  schema.add("Regions", "", "A name for each stratum, from the top down.");
}

Strata::Strata(const ParameterSection &parameters, const Context &context)
    : dimension(context.dimension)
{
  if (dimension == Dimension::spatial)
    parameters.fail("Type", "strata need Dimension = 2 or axisymmetric.");
  const std::vector<std::string> names = parameters.list("Regions");
  if (names.empty() || std::count(names.begin(), names.end(), "") > 0)
    parameters.fail("Regions", "give each stratum a name, as in `water, bed`.");
  for (const std::string &name : names)
  {
    stratum_regions.push_back(std::find(region_names.begin(), region_names.end(), name) -
                              region_names.begin());
    if (stratum_regions.back() == region_names.size())
      region_names.push_back(name);
  }
  borders = std::make_shared<Interfaces>(read_interfaces(parameters, names.size(), dimension));

  thickest.resize(names.size());
  const std::vector<double> &breaks = borders->breaks;
  for (std::size_t piece = 0; piece + 1 < breaks.size(); ++piece)
    for (unsigned int i = 0; i <= samples_in_piece; ++i)
    {
      const std::vector<double> heights = borders->heights_at(
          breaks[piece] + (breaks[piece + 1] - breaks[piece]) * i / samples_in_piece);
      for (std::size_t s = 0; s < names.size(); ++s)
        thickest[s] = std::max(thickest[s], heights[s] - heights[s + 1]);
    }
  const double least = least_thickness * sliver_share * borders->total_height;
  for (std::size_t s = 0; s < names.size(); ++s)
    if (thickest[s] < least)
      parameters.fail("Regions", in_quotes(names[s]) + " is nowhere as thick as the limit of " +
                                     format_number(least, 3) + " m for strata this high.");
}

bool Strata::starts_on_axis() const
{
  return dimension == Dimension::axisymmetric && borders->breaks.front() == 0.;
}

std::array<double, 2> Strata::cell_sizes(const MeshRequest &request) const
{
  const double height =
      request.cell_size > 0. ? request.cell_size : borders->total_height / usual_rows;
  const double range = borders->breaks.back() - borders->breaks.front();
  const double length =
      request.cell_size > 0. ? height : std::max(height, range / most_usual_columns);
  return {{length / request.along_rays, height / request.across_rays}};
}

std::array<double, 2> Strata::counts_for(const MeshRequest &request) const
{
  const auto [length, height] = cell_sizes(request);
  std::array<double, 2> counts{};
  for (std::size_t piece = 0; piece + 1 < borders->breaks.size(); ++piece)
    counts[0] += std::ceil((borders->breaks[piece + 1] - borders->breaks[piece]) / length);
  for (const double thickness : thickest)
    counts[1] += std::ceil(thickness / height);
  return counts;
}

CoarseMesh Strata::create_mesh(const MeshRequest &request) const
{
  if (const auto [columns, rows] = counts_for(request); columns * rows > most_cells)
    throw SolverError("The strata would need more than two million cells to resolve the waves.");
  const auto [length, height] = cell_sizes(request);
  const std::vector<double> &breaks = borders->breaks;
  Layout layout{{breaks[0]}, {}};
  for (std::size_t piece = 0; piece + 1 < breaks.size(); ++piece)
  {
    const double count = std::ceil((breaks[piece + 1] - breaks[piece]) / length);
    for (unsigned int i = 1; i <= count; ++i)
      layout.edges.push_back((1. - i / count) * breaks[piece] + i / count * breaks[piece + 1]);
  }
  for (const double thickness : thickest)
    layout.rows.push_back(static_cast<unsigned int>(std::ceil(thickness / height)));
  return mesh_of(layout);
}

CoarseMesh Strata::mesh_of(const Layout &layout) const
{
  CoarseMesh mesh;
  mesh.dimension = dimension;
  mesh.region_names = region_names;
  mesh.boundary_names = {"top", "bottom", "far"};
  if (!starts_on_axis())
    mesh.boundary_names.emplace_back("near");
  MeshBuilder<std::pair<std::size_t, unsigned int>> builder(mesh);
  const std::vector<double> &edges = layout.edges;
  const unsigned int all_rows = std::accumulate(layout.rows.begin(), layout.rows.end(), 0U);
  const double sliver = sliver_share * borders->total_height;

  for (std::size_t column = 0; column + 1 < edges.size(); ++column)
  {
    const std::vector<double> left = shifts_for(borders->heights_at(edges[column]), sliver);
    const std::vector<double> right = shifts_for(borders->heights_at(edges[column + 1]), sliver);
    const std::vector<double> midway =
        borders->heights_at(0.5 * (edges[column] + edges[column + 1]));
    unsigned int row = 0;
    for (std::size_t s = layout.rows.size(); s-- > 0;)
    {
      const Block block{borders,
                        s,
                        {{edges[column], edges[column + 1]}},
                        {{{{left[s], left[s + 1]}}, {{right[s], right[s + 1]}}}}};
      const unsigned int region = stratum_regions[stratum_at(midway, block.position(.5, .5)[1], s)];
      for (unsigned int j = 0; j < layout.rows[s]; ++j, ++row)
      {
        CoarseCell &cell =
            builder.add_cell(make_chart([block, j, rows = layout.rows[s]](const Point &unit)
                                        { return block.position(unit[0], (j + unit[1]) / rows); }),
                             [&](const unsigned int vertex)
                             { return std::pair(column + vertex % 2, row + vertex / 2); });
        cell.region = region;
        if (column == 0)
          cell.boundaries[0] = starts_on_axis() ? axis_boundary : near;
        if (column + 2 == edges.size())
          cell.boundaries[1] = far;
        if (row == 0)
          cell.boundaries[2] = bottom;
        if (row + 1 == all_rows)
          cell.boundaries[3] = top;
      }
    }
  }
  set_layer_directions(mesh);
  return mesh;
}

AMPHASE_REGISTER(Geometry, Strata, "strata",
                 "Water over sediments, or air over ground, along a range that may be thousands of "
                 "wavelengths long. In 2D or axisymmetric.");
} // namespace amphase
