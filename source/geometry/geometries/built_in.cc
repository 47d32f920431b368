#include "geometry/shapes/shape_meshes.h"

#include <amphase/base/registry.h>
#include <amphase/geometry/geometry.h>

#include <algorithm>
#include <optional>

namespace amphase
{
namespace
{
/// Every rank holds the whole coarse mesh.
constexpr double most_cells = 2e6;
/// From one cell to the next. More gives fewer cells, which follow the spreading wave less well.
constexpr double outward_growth = 1.5;
/// Along a box. Beyond these, cells are stretched rather than many.
constexpr double most_planar_side_cells = 1024.;
constexpr double most_spatial_side_cells = 64.;

Shape read_shape(const ParameterSection &parameters, const std::string &kind,
                 const std::string &size_key, const Dimension dimension)
{
  const unsigned int axis_count = coordinate_count(dimension);
  Shape shape{kind == "ball", {}};
  const std::vector<double> sizes = parameters.numbers(size_key);
  if (sizes.empty())
    parameters.fail(size_key, "a " + kind + " needs a size, in metres");
  if (shape.is_ball && sizes.size() != 1)
    parameters.fail(size_key, "a ball takes one diameter; write decimals with a point");
  if (sizes.size() != 1 && sizes.size() != axis_count)
    parameters.fail(size_key, "a box takes one side, or " + std::to_string(axis_count) +
                                  " sides, not " + std::to_string(sizes.size()) +
                                  "; write decimals with a point");
  for (unsigned int axis = 0; axis < axis_count; ++axis)
  {
    const double size = sizes[axis % sizes.size()];
    if (!(size >= 1e-9 && size <= 1e9))
      parameters.fail(size_key, "a size must be positive, between 1e-9 and 1e9 metres");
    shape.half_size[axis] = size / 2.;
  }
  return shape;
}

bool fits_inside(const Shape &body, const Shape &domain, const Dimension dimension)
{
  // A body that touches the outside would leave cells of no thickness.
  constexpr double margin = 1. + 1e-6;
  if (domain.is_ball)
    return margin * body.radius() < domain.radius();
  for (unsigned int axis = 0; axis < coordinate_count(dimension); ++axis)
    if (margin * body.half_size[axis] >= domain.half_size[axis])
      return false;
  return true;
}

class BuiltIn : public Geometry
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Body", "none",
               "`ball`, `box` or `none`. It is centred on the origin, and its boundary is `body`.");
    schema.add("Body size", "",
               "The ball's diameter, or the box's side or one side for each direction, in metres. "
               "An axisymmetric box is a cylinder, given by its diameter and height.");
    schema.add("Domain", "ball",
               "`ball` or `box`, centred on the origin. Its boundary is `outer`. With no body, a "
               "box's sides are also `left`, `right` (x), `bottom`, `top` (y), `back` and `front` "
               "(z); `outer` then stands for those that have no section of their own.");
    schema.add("Domain size", "", "As `Body size`, for the domain.");
    schema.add("Cells around", "",
               "Coarse cells on a full circle round the body, rounded to a multiple of 4 (of 8 "
               "when axisymmetric). By default 16, or 8 in 3D. Elongated boxes get more.");
    schema.add("Cells outward", "",
               "Coarse cells from the body to the outer boundary. By default each is about 1.5 "
               "times as long as the one before.");
  }

  BuiltIn(const ParameterSection &parameters, const Context &context)
      : dimension(context.dimension), side_count(dimension == Dimension::spatial ? 2. : 4.)
  {
    const std::string body_kind = parameters.choice("Body", {"ball", "box", "none"});
    domain = read_shape(parameters, parameters.choice("Domain", {"ball", "box"}), "Domain size",
                        dimension);
    if (body_kind == "none")
    {
      for (const char *key : {"Body size", "Cells around", "Cells outward"})
        if (parameters.is_set(key))
          parameters.fail(key, "there is no body; set 'Body' to ball or box, or remove this key");
      return;
    }

    const Shape body = read_shape(parameters, body_kind, "Body size", dimension);
    if (!fits_inside(body, domain, dimension))
      parameters.fail("Body size", "the body does not fit inside the domain");
    shell.emplace(body, domain, dimension);
    outward_count = std::max(2., std::round(shell->logarithmic_depth() / std::log(outward_growth)));
    if (parameters.is_set("Cells around"))
      side_count = double(parameters.integer("Cells around", 4, 100000)) / 4.;
    if (parameters.is_set("Cells outward"))
      outward_count = double(parameters.integer("Cells outward", 1, 100000));
  }

  CoarseMesh create_mesh(const MeshRequest &request) const override
  {
    if (shell)
      return create_shell(*shell, request);
    if (!domain.is_ball)
      return box_mesh(domain, dimension, square_cell_counts());
    const int count = rounded(side_count);
    return ball_mesh(domain, dimension, {{count, count, count}});
  }

  bool follows_rays() const override { return shell.has_value(); }

private:
  /// The axis must run between cells.
  int rounded(const double count) const
  {
    const double step = dimension == Dimension::axisymmetric ? 2. : 1.;
    return int(step * std::clamp(std::round(count / step), 1., most_cells));
  }

  SideCounts square_cell_counts() const
  {
    const unsigned int axis_count = coordinate_count(dimension);
    const auto &sizes = domain.half_size.components;
    const double shortest = *std::min_element(sizes.begin(), sizes.begin() + axis_count);
    SideCounts counts{{1, 1, 1}};
    for (unsigned int axis = 0; axis < axis_count; ++axis)
      counts[axis] =
          rounded(std::min(2. * sizes[axis] / shortest,
                           axis_count == 3 ? most_spatial_side_cells : most_planar_side_cells));
    return counts;
  }

  CoarseMesh create_shell(const ShellMap &map, const MeshRequest &request) const
  {
    SideCounts counts{{1, 1, 1}};
    for (unsigned int axis = 0; axis < coordinate_count(dimension); ++axis)
      counts[axis] = rounded(side_count * request.across_rays * map.elongation(axis));
    const double levels = std::max(1., std::round(outward_count * request.along_rays));
    const Point sides(counts[0], counts[1], dimension == Dimension::spatial ? counts[2] : 0);
    const double columns = dimension == Dimension::spatial
                               ? 2. * dot(sides, Point(sides[1], sides[2], sides[0]))
                               : 2. * (sides[0] + sides[1]);
    if (columns * levels > most_cells)
      throw InputError("The coarse mesh would have more than two million cells. Lower "
                       "'Cells around' or 'Cells outward'.");
    return shell_mesh(map, dimension, counts, int(levels));
  }

  Dimension dimension;
  Shape domain;
  std::optional<ShellMap> shell;
  double side_count;
  double outward_count = 0.;
};

AMPHASE_REGISTER(Geometry, BuiltIn, "built-in",
                 "A ball or box inside a ball or box, or an empty ball or box.");
} // namespace
} // namespace amphase
