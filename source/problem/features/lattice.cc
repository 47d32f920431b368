#include "problem/features/lattice.h"

#include "base/polynomials.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// These keep a jump on the border between two cells out of both. A curved face is only near it.
constexpr double inset_on_faces = 1e-6;
constexpr double inset_in_cells = 0.01;
/// In spacings. With more, the gap between two pieces would be wider than one.
constexpr double largest_inset = 0.4;

/// The mapping's shape functions at a lattice's coordinates along one direction, point by point.
struct Axis
{
  Axis(const Piece &piece, const unsigned int direction, const unsigned int count)
      : count(count), nodes(piece.cell->mapping_degree + 1),
        stride(std::lround(std::pow(nodes, direction))), values(count * nodes),
        slopes(values.size())
  {
    const Cell &cell = *piece.cell;
    const unsigned int depth = piece.key.level - cell.key.level;
    const double first = piece.key.offset[direction] - (cell.key.offset[direction] << depth);
    const double inset = std::min(piece.face == Piece::inside ? inset_in_cells : inset_on_faces,
                                  largest_inset / count);
    for (std::size_t i = 0; i < count; ++i)
    {
      const double unit = count == 1
                              ? piece.face % 2
                              : inset + (1. - 2. * inset) * static_cast<double>(i) / (count - 1);
      evaluate_lagrange(cell.mapping_degree, std::ldexp(first + unit, -static_cast<int>(depth)),
                        &values[i * nodes], &slopes[i * nodes]);
    }
  }
  /// The third direction of a plane.
  Axis() = default;

  std::size_t count = 1;
  std::size_t nodes = 1;
  std::size_t stride = 0;
  std::vector<double> values{1.};
  std::vector<double> slopes{0.};
};

using Line = std::array<Point, highest_degree + 1>;

/// The mapping's nodes along `a`, for given weights on those along `b` and `c`.
Line line_of(const Cell &cell, const std::array<Axis, 3> &axes, const double *on_b,
             const double *on_c)
{
  const auto &[a, b, c] = axes;
  Line line{};
  for (std::size_t k = 0; k < c.nodes; ++k)
    for (std::size_t j = 0; j < b.nodes; ++j)
      for (std::size_t i = 0; i < a.nodes; ++i)
        line[i] +=
            (on_b[j] * on_c[k]) * cell.mapping_nodes[i * a.stride + j * b.stride + k * c.stride];
  return line;
}

Point sum_of(const Line &line, const double *weights, const std::size_t count)
{
  Point sum;
  for (std::size_t i = 0; i < count; ++i)
    sum += weights[i] * line[i];
  return sum;
}

DataSample sample_of(const Polar &datum, const bool has_unwrapped_phase, const Complex coefficient)
{
  if (has_unwrapped_phase)
    return {{datum.amplitude, coefficient}, datum.phase};
  return {{datum.value(), coefficient}};
}

DataSample boundary_data(const BoundaryRole &role, const bool is_solid, const BoundaryPoint &point)
{
  if (role.pressure != nullptr)
    return sample_of(role.pressure->pressure(point), role.pressure->has_unwrapped_phase(), 0.);
  if (role.robin != nullptr)
    return sample_of(role.is_driven ? role.robin->source(point) : Polar(),
                     role.robin->has_unwrapped_phase(), role.robin->coefficient(point));
  if (role.solid == nullptr || !is_solid)
    return {};
  return {role.holds_solid() ? role.solid->displacement(point).components
                             : role.solid->traction(point).components};
}
} // namespace

void for_lattice(const Piece &piece, const unsigned int dim, const Counts &counts,
                 const std::function<void(const Point &, const Point &)> &visit)
{
  // The direction across a face comes last, which leaves the order of the points as it is.
  const bool is_face = piece.face != Piece::inside;
  std::array<unsigned int, 3> directions{0, 1, 2};
  if (is_face)
    std::rotate(directions.begin() + piece.face / 2, directions.begin() + piece.face / 2 + 1,
                directions.begin() + dim);
  std::array<Axis, 3> axes;
  for (unsigned int d = 0; d < dim; ++d)
    axes[d] = Axis(piece, directions[d], counts[directions[d]]);
  const Axis &a = axes[0];
  const Axis &b = axes[1];
  const Axis &c = axes[2];
  // Cells are right-handed, and in a plane their third tangent is along z.
  const double sign = (piece.face % 2 == 0) == (piece.face / 2 == 1) ? 1. : -1.;

  for (std::size_t z = 0; z < c.count; ++z)
    for (std::size_t y = 0; y < b.count; ++y)
    {
      const double *on_c = &c.values[z * c.nodes];
      const Line line = line_of(*piece.cell, axes, &b.values[y * b.nodes], on_c);
      const Line across = is_face ? line_of(*piece.cell, axes, &b.slopes[y * b.nodes], on_c) : line;
      const auto normal_at = [&](const std::size_t x)
      {
        const Point normal =
            cross(sum_of(line, &a.slopes[x * a.nodes], a.nodes),
                  dim == 3 ? sum_of(across, &a.values[x * a.nodes], a.nodes) : Point(0., 0., 1.));
        return (sign / length(normal)) * normal;
      };
      const Point first = is_face ? normal_at(0) : Point();
      const bool is_flat =
          !is_face || (a.nodes == 2 && length(normal_at(a.count - 1) - first) < 1e-12);
      for (std::size_t x = 0; x < a.count; ++x)
        visit(sum_of(line, &a.values[x * a.nodes], a.nodes), is_flat ? first : normal_at(x));
    }
}

DataSample medium_data(const Problem &problem, const Cell &cell, const Point &position)
{
  const MediumValue medium = problem.medium(cell.region, position);
  return {{medium.density, medium.wavenumber * medium.wavenumber * std::conj(medium.density) /
                               std::norm(medium.density)}};
}

std::vector<DataSample> sample_lattice(const Problem &problem, const Piece &piece,
                                       const Counts &counts)
{
  const Cell &cell = *piece.cell;
  std::vector<DataSample> samples;
  samples.reserve(std::size_t{counts[0]} * counts[1] * counts[2]);
  if (piece.face == Piece::inside)
  {
    for_lattice(piece, problem.dim, counts,
                [&](const Point &position, const Point &)
                { samples.push_back(medium_data(problem, cell, position)); });
    return samples;
  }

  const BoundaryRole role = problem.role(cell, piece.face);
  std::optional<BoundaryPoint> point;
  for_lattice(piece, problem.dim, counts,
              [&](const Point &position, const Point &normal)
              {
                if (!point || problem.varies(cell.region))
                  point = problem.boundary_point(cell, position, normal);
                point->position = position;
                point->inward_normal = -normal;
                point->ray_direction = normal;
                samples.push_back(boundary_data(role, cell.zone == Zone::solid, *point));
              });
  return samples;
}
} // namespace amphase
