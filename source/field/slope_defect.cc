#include "field/slope_defect.h"

#include "equations/terms/layers.h"
#include "equations/terms/walls.h"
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

/// The mass matrix of some faces, on the nodes that are not left out.
class FaceMass
{
public:
  struct Block
  {
    std::vector<int> nodes;
    std::vector<Complex> entries;
  };

  FaceMass(const Space &space, std::vector<Block> given_blocks, const std::vector<double> &left_out)
      : space(space), blocks(std::move(given_blocks)), inverse_diagonal(space.node_count)
  {
    for (const Block &block : blocks)
      for (std::size_t i = 0, n = block.nodes.size(); i < n; ++i)
        space.resolve(
            block.nodes[i], [&](const int master, const double weight)
            { inverse_diagonal[master] += weight * weight * std::abs(block.entries[i * n + i]); });
    space.combine(inverse_diagonal, Space::Combination::sum);
    for (int node = 0; node < space.node_count; ++node)
      inverse_diagonal[node] =
          inverse_diagonal[node] > 0. && left_out[node] == 0. ? 1. / inverse_diagonal[node] : 0.;
    for (int node = 0; node < space.owned_count; ++node)
      if (inverse_diagonal[node] > 0.)
        counted.push_back(node);
  }

  /// By minimal residuals, from condensed integrals. Unlike conjugate gradients, these allow for
  /// the complex density of a lossy fluid.
  std::vector<Complex> solve(std::vector<Complex> residual) const
  {
    std::vector<Complex> solution(space.node_count);
    std::vector<Complex> direction(space.node_count);
    std::vector<Complex> image(space.node_count);
    const double goal = mass_reduction * mass_reduction * product(residual, residual).real();
    for (unsigned int iteration = 0;
         iteration < most_iterations && product(residual, residual).real() > goal; ++iteration)
    {
      std::vector<Complex> next(space.node_count);
      for (int node = 0; node < space.node_count; ++node)
        next[node] = inverse_diagonal[node] * residual[node];
      space.make_continuous(next);
      const std::vector<Complex> next_image = times(next);
      const Complex kept =
          iteration == 0 ? 0. : -product(image, next_image) / product(image, image);
      for (int node = 0; node < space.node_count; ++node)
      {
        direction[node] = next[node] + kept * direction[node];
        image[node] = next_image[node] + kept * image[node];
      }
      const Complex step = product(image, residual) / product(image, image);
      for (int node = 0; node < space.node_count; ++node)
      {
        solution[node] += step * direction[node];
        residual[node] -= step * image[node];
      }
    }
    return solution;
  }

private:
  /// Of two vectors of integrals, over the nodes that count.
  Complex product(const std::vector<Complex> &a, const std::vector<Complex> &b) const
  {
    Complex sum;
    for (const int node : counted)
      sum += inverse_diagonal[node] * std::conj(a[node]) * b[node];
    std::vector<double> parts{sum.real(), sum.imag()};
    space.communicator.sum(parts);
    return {parts[0], parts[1]};
  }

  std::vector<Complex> times(const std::vector<Complex> &nodal) const
  {
    std::vector<Complex> image(space.node_count);
    for (const Block &block : blocks)
      for (std::size_t i = 0, n = block.nodes.size(); i < n; ++i)
        for (std::size_t j = 0; j < n; ++j)
          image[block.nodes[i]] += block.entries[i * n + j] * nodal[block.nodes[j]];
    space.condense(image);
    return image;
  }

  const Space &space;
  std::vector<Block> blocks;
  std::vector<double> inverse_diagonal;
  std::vector<int> counted;
};

/// Takes the face's ∫ exp(−iφ) (∂p/∂n − g) v / ρ from `integrals`, and returns its mass matrix.
/// Only a multimode port has a source g.
FaceMass::Block integrate_face(const Wave &wave, const CellFace &at,
                               std::vector<Complex> &integrals)
{
  const Space &space = *wave.space;
  const Cell &cell = space.cell(at.cell);
  const unsigned int degree = space.degree_of(at.cell);
  FaceMass::Block block{space.nodes_on(at), {}};
  const std::size_t n = block.nodes.size();
  block.entries.resize(n * n);

  // As many points as the exterior integral has where its terms cancel.
  const Grid grid =
      Grid::gauss(space.dim, std::min(Grid::capacity, std::max(degree, 3U) + 4)).on_face(at.face);
  const Basis basis(degree, grid);
  const std::vector<FacePoint> points = face_points(*wave.problem, cell, at.face, grid);
  WaveValues values;
  values.move_to(wave, at.cell, basis, 1);
  const RobinCondition *port = wave.load->drive(cell, at.face).robin;
  std::vector<double> shapes;
  for (unsigned int q = 0; q < points.size(); ++q)
  {
    face_shapes(basis, grid, at.face, q, shapes);
    const Complex weight =
        points[q].area / wave.problem->medium(cell.region, points[q].mapped.value).density;
    Complex slope =
        dot(points[q].frame.physical(values.turned_gradient(q)), points[q].outward_normal);
    if (port != nullptr)
      slope -= port->source(boundary_point(*wave.problem, cell, points[q])).value() *
               std::polar(1., -values.phase[q].value);
    for (std::size_t i = 0; i < n; ++i)
    {
      integrals[block.nodes[i]] -= weight * shapes[i] * slope;
      for (std::size_t j = 0; j < n; ++j)
        block.entries[i * n + j] += weight * shapes[i] * shapes[j];
    }
  }
  return block;
}

/// True if sound passes the face, so that the layers' cells alone do not balance at its nodes.
bool is_outlet(const Wave &wave, const CellFace &at)
{
  const Cell &cell = wave.space->cell(at.cell);
  const BoundaryRole role = wave.problem->role(cell, at.face);
  // What passes a fluid's wall is no part of that balance. A layer's own wall is.
  if (role.robin == nullptr || cell.zone != Zone::layer)
    return role.pressure != nullptr;
  if (role.is_open())
    return true;
  const FacePoint middle = face_points(*wave.problem, cell, at.face,
                                       Grid::gauss(wave.space->dim, 1).on_face(at.face))[0];
  return wave.load->drive(cell, at.face).is_driven ||
         robin_coefficient(*wave.problem, cell, at.face, middle, {}) != 0.;
}
} // namespace

std::vector<Complex> find_slope_defect(const Wave &wave)
{
  if (!wave.problem->has_layers())
    return {};
  const Space &space = *wave.space;
  std::vector<Complex> integrals;
  std::vector<FaceMass::Block> blocks;
  std::vector<double> is_beside_outlet(space.node_count);
  space.communicator.fail_together(
      [&]
      {
        integrals = residual_of_layers(wave);
        for (Complex &integral : integrals)
          integral = -integral;
        for (const Zone zone : {Zone::fluid, Zone::layer})
          for (const CellFace &at : space.cells->boundary_of(zone))
            if (zone == Zone::fluid &&
                wave.problem->role(space.cell(at.cell), at.face).layer != nullptr)
              blocks.push_back(integrate_face(wave, at, integrals));
            else if (is_outlet(wave, at))
              for (const int node : space.nodes_on(at))
                is_beside_outlet[node] = 1.;
        for (const CellFace &at : space.cells->wet_faces())
          for (const int node : space.nodes_on(at))
            is_beside_outlet[node] = 1.;
      });
  space.combine(is_beside_outlet, Space::Combination::max);
  space.condense(integrals);
  return FaceMass(space, std::move(blocks), is_beside_outlet).solve(std::move(integrals));
}
} // namespace amphase
