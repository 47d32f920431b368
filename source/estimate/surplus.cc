#include "estimate/surplus.h"

#include "estimate/influence.h"
#include "mesh/by_degree.h"
#include "mesh/tensor_product.h"

namespace amphase
{
namespace
{
/// A singularity disturbs the whole field by more than it shows. In a plane it is cheap to cure.
constexpr double corner_weight_in_plane = 9.;
constexpr double corner_weight_in_space = 2.;
/// How far the mode at a vertex must lie above the cell's mean. Less would take a smooth field that
/// varies fast for a singular one.
constexpr double least_concentration = 3.5;

/// Measures the highest Legendre mode of a cell's polynomial, direction by direction.
class HighestMode
{
public:
  HighestMode(const unsigned int dim, const unsigned int degree) : grid(Grid::nodes(dim, degree))
  {
    // The mode's coefficient is the leading one, which is a divided difference of the nodal values.
    const std::vector<double> &nodes = lobatto_nodes(degree);
    double scale = 1. / std::sqrt(2. * degree + 1.);
    for (unsigned int i = 1; i <= degree; ++i)
      scale *= static_cast<double>(i) / (degree + i);
    for (unsigned int i = 0; i <= degree; ++i)
    {
      factors.push_back(scale);
      for (unsigned int j = 0; j <= degree; ++j)
        factors[i] /= i == j ? 1. : nodes[i] - nodes[j];
    }
    for (unsigned int d = 0; d < dim; ++d)
      for (const unsigned int node : face_nodes(dim, degree, 2 * d))
        lines[d].emplace_back(node, grid.weight(node) / grid.weights[d][0]);
  }

  /// Adds the mode's mean square.
  void add(const std::vector<Complex> &local, Surplus &surplus) const
  {
    for (unsigned int d = 0; d < grid.dim; ++d)
      for (const auto &[first, weight] : lines[d])
        (d == 0 ? surplus.along : surplus.across) += weight * square_on_line(local, first, d);
  }

  /// A smooth field has much the same mode on all lines of nodes. A singular one has it on those
  /// through one vertex.
  std::optional<unsigned int> corner(const std::vector<Complex> &local, const double mean) const
  {
    const auto degree = static_cast<double>(factors.size() - 1);
    double largest = std::max(least_concentration, 0.25 * degree * (degree + 1.)) * mean;
    std::optional<unsigned int> found;
    for (unsigned int vertex = 0; vertex < 1U << grid.dim; ++vertex)
    {
      double square = 0.;
      for (unsigned int d = 0; d < grid.dim; ++d)
      {
        std::size_t first = 0;
        for (unsigned int other = 0; other < grid.dim; ++other)
          first += other == d ? 0 : (vertex >> other & 1U) * (factors.size() - 1) * stride(other);
        square += square_on_line(local, first, d);
      }
      if (square > largest)
      {
        largest = square;
        found = vertex;
      }
    }
    return found;
  }

private:
  std::size_t stride(const unsigned int direction) const
  {
    return direction == 0 ? 1 : direction == 1 ? factors.size() : factors.size() * factors.size();
  }

  double square_on_line(const std::vector<Complex> &local, const std::size_t first,
                        const unsigned int direction) const
  {
    Complex mode;
    for (std::size_t i = 0; i < factors.size(); ++i)
      mode += factors[i] * local[first + i * stride(direction)];
    return std::norm(mode);
  }

  Grid grid;
  std::vector<double> factors;
  std::array<std::vector<std::pair<unsigned int, double>>, 3> lines;
};

/// Singularities sit on boundaries and between regions, and show in cells that resolve the waves.
bool may_be_singular(const Problem &problem, const Cell &cell, const unsigned int degree)
{
  if (cell.zone != Zone::fluid || problem.largest_wavenumber * cell.size() > degree)
    return false;
  for (unsigned int face = 0; face < 2 * problem.dim; ++face)
    if (cell.boundaries[face] >= 0 || cell.neighbour_regions[face] != cell.region)
      return true;
  return false;
}
} // namespace

std::vector<Surplus> find_surplus(const Problem &problem, const Wave &richer)
{
  const Space &space = *richer.space;
  ByDegree<HighestMode> modes([&](const unsigned int degree)
                              { return HighestMode(space.dim, degree); });
  std::vector<Surplus> surplus(space.cells->size());
  std::vector<Complex> local;
  for (const std::size_t c : space.cells->in(Zone::solid))
    for (const std::vector<Complex> &component : richer.displacement)
    {
      space.gather(c, component, local);
      modes[space.degree_of(c)].add(local, surplus[c]);
    }
  for (const std::size_t c : space.cells->in_fluid_and_layers())
  {
    const HighestMode &mode = modes[space.degree_of(c)];
    space.gather(c, richer.amplitude, local);
    mode.add(local, surplus[c]);
    if (may_be_singular(problem, space.cell(c), space.degree_of(c)))
      surplus[c].corner = mode.corner(local, surplus[c].total());
  }
  const double corner_weight = space.dim == 2 ? corner_weight_in_plane : corner_weight_in_space;
  for (std::size_t c = 0; c < surplus.size(); ++c)
    surplus[c].scale(influence_of(problem, space.cell(c)) *
                     (surplus[c].corner ? corner_weight : 1.));
  return surplus;
}
} // namespace amphase
