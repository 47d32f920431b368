#include "discretization/assembly/solid_cells.h"

#include "discretization/assembly/face_quadrature.h"
#include "formulation/elasticity.h"

namespace amphase
{
namespace
{
class SolidCell
{
public:
  SolidCell(const Problem &problem, const State &state)
      : problem(problem), state(state), space(*state.space), n(space.nodes_per_cell),
        size(n * space.dim),
        mapping(problem.dimension, Grid::gauss(space.dim, space.degree + 1), 1),
        basis(space.degree, mapping.grid),
        row_scale(std::pow(problem.angular_frequency, 2) * problem.displacement_unit)
  {
  }

  void integrate(const std::size_t c, LocalSystem &local)
  {
    const Cell &cell = (*space.cells)[c];
    matrix.assign(size * size, 0.);
    add_volume(cell);
    for (unsigned int face = 0; face < 2 * space.dim; ++face)
      if (const SolidCondition *condition = problem.role(cell, face).solid)
        add_face(cell, face, *condition, local.residual);

    for (std::size_t i = 0; i < size; ++i)
      for (std::size_t j = 0; j < size; ++j)
      {
        const Complex entry = row_scale * problem.displacement_unit * matrix[i * size + j];
        local.residual[i] += entry * state.displacement[j / n][local.values[j].node];
        if (!local.by_amplitude.empty())
          local.by_amplitude[i * size + j] = entry;
      }
  }

private:
  void add_volume(const Cell &cell)
  {
    const Solid &solid = *problem.solids[cell.region];
    const double inertia = solid.density * std::pow(problem.angular_frequency, 2);
    mapping.move_to(cell);
    std::vector<double> stiffness(size * size);
    std::array<std::vector<double>, 4> shapes;
    std::vector<Symmetric<double>> strains(size);
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
    {
      const Frame<double> &frame = mapping.frames[q];
      const double weight = mapping.grid.weight(q) * frame.volume;
      for (unsigned int a = 0; a < 4; ++a)
      {
        shapes[a].resize(n);
        basis.tabulate(mapping.grid.indices(q), {a == 1, a == 2, a == 3}, shapes[a].data());
      }
      for (std::size_t i = 0; i < size; ++i)
        strains[i] = elasticity::strain(
            i / n, shapes[0][i % n],
            frame.physical(Point(shapes[1][i % n], shapes[2][i % n], shapes[3][i % n])),
            frame.inverse_radius);
      for (std::size_t i = 0; i < size; ++i)
      {
        const Symmetric<double> stress =
            elasticity::stress(weight * solid.lame_modulus().real(),
                               weight * solid.shear_modulus().real(), strains[i]);
        for (std::size_t j = 0; j <= i; ++j)
          stiffness[i * size + j] += contract(stress, strains[j]);
        for (std::size_t j = 0; j < n; ++j)
          matrix[i * size + i / n * n + j] -= weight * inertia * shapes[0][i % n] * shapes[0][j];
      }
    }
    for (std::size_t i = 0; i < size; ++i)
      for (std::size_t j = 0; j < size; ++j)
        matrix[i * size + j] +=
            Complex(1., solid.loss_factor) * stiffness[std::max(i, j) * size + std::min(i, j)];
  }

  void add_face(const Cell &cell, const unsigned int face, const SolidCondition &condition,
                Vector &residual)
  {
    const auto traction = [&](const FacePoint &point)
    {
      return condition.traction(
          problem.boundary_point(cell, point.mapped.value, point.outward_normal));
    };
    const auto data = [&](const Grid &grid)
    {
      Vector values;
      for (const FacePoint &point : face_points(problem, cell, face, grid))
        values.push_back(dot(traction(point), Point(1., 0.7, 0.4)));
      return values;
    };
    const std::vector<unsigned int> nodes = face_nodes(space.dim, space.degree, face);
    std::vector<double> shapes;
    for (const Grid &grid :
         adaptive_face_grids(space.dim, face, cell.key.level, space.degree + 2, data))
    {
      const Basis face_basis(space.degree, grid);
      const std::vector<FacePoint> points = face_points(problem, cell, face, grid);
      for (unsigned int q = 0; q < points.size(); ++q)
      {
        face_shapes(face_basis, grid, face, q, shapes);
        const ComplexVector force = (row_scale * points[q].area) * traction(points[q]);
        for (unsigned int d = 0; d < space.dim; ++d)
          for (std::size_t i = 0; i < nodes.size(); ++i)
            residual[d * n + nodes[i]] -= shapes[i] * force[d];
        if (condition.support() == SolidCondition::Support::symmetry)
          add_normal_spring(cell, points[q], nodes, shapes);
      }
    }
  }

  /// Holds the normal displacement at zero on a plane of any slant.
  void add_normal_spring(const Cell &cell, const FacePoint &point,
                         const std::vector<unsigned int> &nodes, const std::vector<double> &shapes)
  {
    const Complex spring =
        1e8 * problem.solids[cell.region]->young_modulus / cell.size() * point.area;
    for (unsigned int a = 0; a < space.dim; ++a)
      for (unsigned int b = 0; b < space.dim; ++b)
        for (std::size_t i = 0; i < nodes.size(); ++i)
          for (std::size_t j = 0; j < nodes.size(); ++j)
            matrix[(a * n + nodes[i]) * size + b * n + nodes[j]] +=
                spring *
                (point.outward_normal[a] * point.outward_normal[b] * shapes[i] * shapes[j]);
  }

  const Problem &problem;
  const State &state;
  const Space &space;
  std::size_t n;
  std::size_t size;
  Mapping mapping;
  Basis basis;
  double row_scale;
  Vector matrix;
};
} // namespace

void add_solid_cells(const Problem &problem, const State &state, System &system)
{
  SolidCell solid(problem, state);
  LocalSystem local;
  for (std::size_t c = 0; c < state.space->cells->size(); ++c)
    if (problem.is_solid((*state.space->cells)[c].region))
    {
      system.unknowns.values_of_cell(c, true, local.values);
      local.reset(system.assembly());
      solid.integrate(c, local);
      system.add(local);
    }
}
} // namespace amphase
