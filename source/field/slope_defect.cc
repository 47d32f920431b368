#include "field/slope_defect.h"

#include "equations/integration/face_quadrature.h"
#include "equations/terms/fluid_cells.h"
#include "equations/wave_values.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// A quadrupole at ka = 0.01 needs its volume flow to about this share of the defect.
constexpr double mass_reduction = 1e-9;
/// A mass matrix takes about 30, whatever the mesh.
constexpr unsigned int most_iterations = 200;
/// Below this a hanging node's weight is round-off, and its master may lie off the face.
constexpr double least_weight = 1e-10;

/// Sums a nodal vector of integrals over the ranks, and hands those of hanging nodes to their
/// masters.
void condense(const Space &space, std::vector<Complex> &integrals)
{
  for (int node = 0; node < space.node_count; ++node)
    if (space.is_hanging(node))
    {
      for (std::size_t m = space.masters.starts[node]; m < space.masters.starts[node + 1]; ++m)
        if (std::abs(space.master_weights[m]) > least_weight)
          integrals[space.masters.indices[m]] += space.master_weights[m] * integrals[node];
      integrals[node] = 0.;
    }
  space.combine_by_sum(integrals);
}

/// The mass matrix of some faces, on the nodes that are not left out.
class FaceMass
{
public:
  struct Block
  {
    std::vector<int> nodes;
    std::vector<double> entries;
  };

  FaceMass(const Space &space, std::vector<Block> given_blocks, const std::vector<double> &left_out)
      : space(space), blocks(std::move(given_blocks)), inverse_diagonal(space.node_count)
  {
    for (const Block &block : blocks)
      for (std::size_t i = 0, n = block.nodes.size(); i < n; ++i)
        add_to_diagonal(block.nodes[i], block.entries[i * n + i]);
    space.combine(inverse_diagonal, Space::Combination::sum);
    for (int node = 0; node < space.node_count; ++node)
      inverse_diagonal[node] =
          inverse_diagonal[node] > 0. && left_out[node] == 0. ? 1. / inverse_diagonal[node] : 0.;
  }

  /// By conjugate gradients, from condensed integrals.
  std::vector<Complex> solve(std::vector<Complex> residual) const
  {
    std::vector<Complex> solution(space.node_count);
    std::vector<Complex> direction(space.node_count);
    double square = scaled_square(residual);
    const double goal = mass_reduction * mass_reduction * square;
    double kept = 0.;
    for (unsigned int iteration = 0; iteration < most_iterations && square > goal; ++iteration)
    {
      for (int node = 0; node < space.node_count; ++node)
        direction[node] = inverse_diagonal[node] * residual[node] + kept * direction[node];
      space.make_continuous(direction);
      const std::vector<Complex> product = times(direction);
      double curvature = 0.;
      for (int node = 0; node < space.owned_count; ++node)
        curvature += (std::conj(direction[node]) * product[node]).real();
      const double step = square / space.communicator.sum(curvature);
      for (int node = 0; node < space.node_count; ++node)
      {
        solution[node] += step * direction[node];
        residual[node] -= step * product[node];
      }
      const double next = scaled_square(residual);
      kept = next / square;
      square = next;
    }
    return solution;
  }

private:
  void add_to_diagonal(const int node, const double entry)
  {
    if (!space.is_hanging(node))
      inverse_diagonal[node] += entry;
    for (std::size_t m = space.masters.starts[node]; m < space.masters.starts[node + 1]; ++m)
      if (const double weight = space.master_weights[m]; std::abs(weight) > least_weight)
        inverse_diagonal[space.masters.indices[m]] += weight * weight * entry;
  }

  double scaled_square(const std::vector<Complex> &residual) const
  {
    double sum = 0.;
    for (int node = 0; node < space.owned_count; ++node)
      sum += inverse_diagonal[node] * std::norm(residual[node]);
    return space.communicator.sum(sum);
  }

  std::vector<Complex> times(const std::vector<Complex> &nodal) const
  {
    std::vector<Complex> product(space.node_count);
    for (const Block &block : blocks)
      for (std::size_t i = 0, n = block.nodes.size(); i < n; ++i)
        for (std::size_t j = 0; j < n; ++j)
          product[block.nodes[i]] += block.entries[i * n + j] * nodal[block.nodes[j]];
    condense(space, product);
    return product;
  }

  const Space &space;
  std::vector<Block> blocks;
  std::vector<double> inverse_diagonal;
};

/// Takes the face's ∫ exp(−iφ) ∂p/∂n v from `integrals`, and returns its mass matrix.
FaceMass::Block integrate_face(const Problem &problem, const State &state, const std::size_t c,
                               const unsigned int face, std::vector<Complex> &integrals)
{
  const Space &space = *state.space;
  FaceMass::Block block;
  for (const unsigned int i : face_nodes(space.dim, space.degree, face))
    block.nodes.push_back(space.nodes_of(c)[i]);
  const std::size_t n = block.nodes.size();
  block.entries.resize(n * n);

  // As many points as the exterior integral has where its terms cancel.
  const Grid grid = Grid::gauss(space.dim, std::max(space.degree, 3U) + 4).on_face(face);
  const Basis basis(space.degree, grid);
  const std::vector<FacePoint> points = face_points(problem, (*space.cells)[c], face, grid);
  StateValues values;
  values.move_to(state, c, basis, 1);
  std::vector<double> shapes;
  for (unsigned int q = 0; q < points.size(); ++q)
  {
    face_shapes(basis, grid, face, q, shapes);
    const double area = points[q].area.real();
    const Complex slope =
        dot(points[q].frame.physical(values.turned_gradient(q)), points[q].outward_normal);
    for (std::size_t i = 0; i < n; ++i)
    {
      integrals[block.nodes[i]] -= area * shapes[i] * slope;
      for (std::size_t j = 0; j < n; ++j)
        block.entries[i * n + j] += area * shapes[i] * shapes[j];
    }
  }
  return block;
}
} // namespace

std::vector<Complex> find_slope_defect(const Problem &problem, const State &state)
{
  if (!problem.has_layers() || !problem.surroundings.obstacle.empty())
    return {};
  const Space &space = *state.space;
  std::vector<Complex> integrals;
  std::vector<FaceMass::Block> blocks;
  // There the residual also holds what flows through the layer's side.
  std::vector<double> is_beside_outlet(space.node_count);
  space.communicator.fail_together(
      [&]
      {
        const Complex density = problem.surroundings.medium->at({}, problem.frequency).density;
        integrals = residual_of_layers(problem, state);
        for (Complex &integral : integrals)
          integral *= -density;
        for (std::size_t c = 0; c < space.cells->size(); ++c)
          for (unsigned int face = 0; face < 2 * space.dim; ++face)
          {
            const Cell &cell = (*space.cells)[c];
            const BoundaryRole role = problem.role(cell, face);
            if (role.layer != nullptr && !cell.is_layer())
              blocks.push_back(integrate_face(problem, state, c, face, integrals));
            else if (role.layer == nullptr && (role.pressure != nullptr || role.is_open()))
              for (const unsigned int i : face_nodes(space.dim, space.degree, face))
                is_beside_outlet[space.nodes_of(c)[i]] = 1.;
          }
      });
  space.combine(is_beside_outlet, Space::Combination::max);
  condense(space, integrals);
  return FaceMass(space, std::move(blocks), is_beside_outlet).solve(std::move(integrals));
}
} // namespace amphase
