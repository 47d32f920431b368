#include "estimate/indicators.h"

#include "equations/wave_values.h"
#include "mesh/locator.h"
#include "mesh/mapping.h"

namespace amphase
{
namespace
{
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
    double largest = std::max(3.5, 0.25 * degree * (degree + 1.)) * mean;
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

/// What a mean square error in a cell adds to the squared error of the whole field.
class Influence
{
public:
  explicit Influence(const Problem &problem)
      : problem(problem), mapping(problem.dimension, Grid::gauss(problem.dim, 1), 1)
  {
  }

  double of(const Cell &cell)
  {
    mapping.move_to(cell);
    const double volume = mapping.frames[0].volume;
    if (problem.is_solid(cell.region))
      return volume / std::pow(cell.size(), 2);
    // An error does not stay in its cell, but travels on with the wave.
    const double path = 0.5 * typical_path(problem, cell);
    if (!cell.is_layer())
      return volume * (1. + path / cell.size());
    // From a layer, only a reflection comes back; cells longer than the waves reflect little.
    const double phase = problem.largest_wavenumber * cell.extents[0] / 20.;
    return volume * path / cell.extents[0] * share_returned(problem, cell) / (1. + phase * phase);
  }

private:
  const Problem &problem;
  Mapping mapping;
};

/// Singularities sit on boundaries and between regions, and show in cells that resolve the waves.
bool may_be_singular(const Problem &problem, const Cell &cell, const unsigned int degree)
{
  if (cell.is_layer() || problem.is_solid(cell.region) ||
      problem.largest_wavenumber * cell.size() > degree)
    return false;
  for (unsigned int face = 0; face < 2 * problem.dim; ++face)
    if (cell.boundaries[face] >= 0 || cell.neighbour_regions[face] != cell.region)
      return true;
  return false;
}

/// exp(−iφ)∇p at every node of every cell.
std::vector<ComplexVector> nodal_fluxes(const Problem &problem, const State &state)
{
  const Space &space = *state.space;
  Mapping mapping(problem.dimension, Grid::nodes(space.dim, space.degree), 1);
  const Basis basis(space.degree, mapping.grid);
  StateValues values;
  std::vector<ComplexVector> fluxes(space.cell_nodes.size());
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    mapping.move_to((*space.cells)[c]);
    values.move_to(state, c, basis, 1);
    for (unsigned int i = 0; i < space.nodes_per_cell; ++i)
      if (const ComplexVector flux = mapping.frames[i].physical(values.turned_gradient(i));
          std::isfinite(length(flux)))
        fluxes[c * space.nodes_per_cell + i] = flux;
  }
  return fluxes;
}

/// A density that is smooth on the mesh changes by less within the inset below.
constexpr double least_density_jump = 1.01;

/// At each node, the largest density just inside the cells round it, over the least.
std::vector<double> density_contrasts(const Problem &problem, const Space &space)
{
  constexpr double inset = 0.005;
  Grid grid = Grid::nodes(space.dim, space.degree);
  grid.lower = Point(inset, inset, space.dim == 3 ? inset : 0.);
  grid.width -= 2. * grid.lower;
  Mapping mapping(problem.dimension, grid, 0);
  std::vector<double> largest(space.node_count);
  std::vector<double> largest_inverse(space.node_count);
  space.communicator.fail_together(
      [&]
      {
        for (std::size_t c = 0; c < space.cells->size(); ++c)
          if (const Cell &cell = (*space.cells)[c];
              !problem.is_solid(cell.region) && !problem.uniform_media[cell.region])
          {
            mapping.move_to(cell);
            for (unsigned int i = 0; i < space.nodes_per_cell; ++i)
            {
              const int node = space.nodes_of(c)[i];
              const double density =
                  std::abs(problem.medium(cell.region, mapping.position(i)).density);
              largest[node] = std::max(largest[node], density);
              largest_inverse[node] = std::max(largest_inverse[node], 1. / density);
            }
          }
      });
  space.combine(largest, Space::Combination::max);
  space.combine(largest_inverse, Space::Combination::max);
  for (int node = 0; node < space.node_count; ++node)
    largest[node] *= largest_inverse[node];
  return largest;
}
} // namespace

double typical_path(const Problem &problem, const Cell &cell)
{
  const double loss = -2. * problem.medium(cell.region, cell.centre).wavenumber.imag();
  return 1. / (3. / problem.diameter + std::max(0., loss));
}

double share_returned(const Problem &problem, const Cell &cell)
{
  if (!cell.is_layer())
    return 1.;
  const LayerStretching &layer = problem.layers[cell.layer];
  return std::exp(-2. * layer.least_cosine * layer.decay(cell.depth[0])[0]);
}

std::vector<Surplus> find_surplus(const Problem &problem, const State &richer)
{
  const Space &space = *richer.space;
  const HighestMode mode(space.dim, space.degree);
  Influence influence(problem);
  std::vector<Surplus> surplus(space.cells->size());
  std::vector<Complex> local;
  for (std::size_t c = 0; c < surplus.size(); ++c)
  {
    const Cell &cell = (*space.cells)[c];
    const bool is_solid = problem.is_solid(cell.region);
    for (unsigned int d = 0; d < (is_solid ? space.dim : 1); ++d)
    {
      space.gather(c, is_solid ? richer.displacement[d] : richer.amplitude, local);
      mode.add(local, surplus[c]);
    }
    if (may_be_singular(problem, cell, space.degree))
      surplus[c].corner = mode.corner(local, surplus[c].total());
    // A singularity disturbs the whole field by more than it shows. In a plane it is cheap to cure.
    const double weight = influence.of(cell) * (!surplus[c].corner ? 1. : space.dim == 2 ? 9. : 2.);
    surplus[c].along *= weight;
    surplus[c].across *= weight;
  }
  return surplus;
}

std::vector<double> find_jumps(const Problem &problem, const State &state)
{
  const Space &space = *state.space;
  const std::vector<Cell> &cells = *space.cells;
  const std::vector<ComplexVector> fluxes = nodal_fluxes(problem, state);
  // The gradient may jump where regions meet, where the density does, and where a layer starts.
  const std::vector<double> contrasts = density_contrasts(problem, space);
  const auto counts_in = [&](const Cell &cell)
  {
    return !problem.is_solid(cell.region) && !cell.is_layer() &&
           std::all_of(cell.neighbour_regions.begin(), cell.neighbour_regions.end(),
                       [&](const unsigned int region) { return region == cell.region; });
  };

  // At a node on a face, a cell's distance from the mean of all that share it is half the jump.
  std::vector<double> counts(space.node_count);
  std::vector<std::vector<Complex>> sums(space.dim, std::vector<Complex>(space.node_count));
  for (std::size_t place = 0; place < fluxes.size(); ++place)
    if (counts_in(cells[place / space.nodes_per_cell]))
    {
      counts[space.cell_nodes[place]] += 1.;
      for (unsigned int d = 0; d < space.dim; ++d)
        sums[d][space.cell_nodes[place]] += fluxes[place][d];
    }
  space.combine(counts, Space::Combination::sum);
  for (std::vector<Complex> &sum : sums)
    space.combine_by_sum(sum);

  Influence influence(problem);
  std::vector<double> jumps(cells.size());
  for (std::size_t c = 0; c < cells.size(); ++c)
    if (counts_in(cells[c]))
    {
      const Jet<Point> mapped =
          map_point(cells[c], space.dim, {0.5, 0.5, space.dim == 3 ? 0.5 : 0.});
      for (unsigned int i = 0; i < space.nodes_per_cell; ++i)
      {
        const int node = space.nodes_of(c)[i];
        if (contrasts[node] > least_density_jump)
          continue;
        ComplexVector jump = fluxes[c * space.nodes_per_cell + i];
        for (unsigned int d = 0; d < space.dim; ++d)
          jump[d] -= sums[d][node] / counts[node];
        for (unsigned int d = 0; d < space.dim; ++d)
          jumps[c] += std::norm(dot(jump, mapped.gradient[d])) / space.nodes_per_cell;
      }
      jumps[c] *= influence.of(cells[c]);
    }
  return jumps;
}
} // namespace amphase
