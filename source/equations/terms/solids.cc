#include "equations/terms/solids.h"

#include "formulation/elasticity.h"
#include "problem/layer_cells.h"

namespace amphase
{
namespace
{
/// In a thin wall the matrix's round-off rivals the bending stiffness. The residual is therefore
/// summed from the strains, which keeps it accurate, and never taken as a product with the matrix.
/// `Number` is that of the coordinates, which are complex in a layer.
template <typename Number>
class SolidCell
{
public:
  SolidCell(const Wave &wave, const unsigned int degree)
      : wave(wave), problem(*wave.problem), space(*wave.space), degree(degree),
        mapping(problem.dimension, Grid::gauss(space.dim, degree + 1), 1),
        basis(degree, mapping.grid), n(basis.size()), size(n * problem.components()),
        row_scale(std::pow(problem.angular_frequency, 2) * problem.displacement_unit),
        scale(row_scale * problem.displacement_unit), displacement(size), strains(size)
  {
  }

  void integrate(const std::size_t c, LocalSystem &local)
  {
    const Cell &cell = space.cell(c);
    for (std::size_t i = 0; i < size; ++i)
      displacement[i] = wave.displacement[i / n][local.values[i].node];
    if (!local.by_amplitude.empty() || !wave.rests_in(c))
      add_volume(cell, local);
    for (unsigned int face = 0; face < 2 * space.dim; ++face)
      if (const SolidCondition *condition = wave.load->drive(cell, face).solid)
        add_face({c, face}, *condition, local);
  }

private:
  void add_volume(const Cell &cell, LocalSystem &local)
  {
    const Solid &solid = *problem.solids[cell.region];
    stiffness.assign(local.by_amplitude.size(), 0.);
    const std::vector<Frame<Number>> &frames = frames_in(cell);
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
    {
      const Number weight = scale * mapping.grid.weight(q) * frames[q].volume;
      tabulate(q, frames[q]);
      add_inertia(weight * solid.density * std::pow(problem.angular_frequency, 2), local);
      add_stress(solid, weight, local.residual);
    }
    for (std::size_t i = 0; i < size && !stiffness.empty(); ++i)
      for (std::size_t j = 0; j < size; ++j)
        local.by_amplitude[i * size + j] +=
            Complex(1., solid.loss_factor) * stiffness[std::max(i, j) * size + std::min(i, j)];
  }

  const std::vector<Frame<Number>> &frames_in(const Cell &cell)
  {
    mapping.move_to(cell);
    if constexpr (std::is_same_v<Number, double>)
      return mapping.frames;
    else
    {
      stretched_frames.clear();
      for (const Jet<ComplexVector> &position : mapping.stretch(cell, problem.stretching))
        stretched_frames.push_back(frame_of(position, problem.dimension));
      return stretched_frames;
    }
  }

  void tabulate(const unsigned int q, const Frame<Number> &frame)
  {
    for (unsigned int a = 0; a < 4; ++a)
    {
      derivatives[a].resize(n);
      basis.tabulate(mapping.grid.indices(q), {a == 1, a == 2, a == 3}, derivatives[a].data());
    }
    for (std::size_t i = 0; i < size; ++i)
      strains[i] =
          elasticity::strain(i / n, Number(derivatives[0][i % n]),
                             frame.physical(Point(derivatives[1][i % n], derivatives[2][i % n],
                                                  derivatives[3][i % n])),
                             frame.inverse_radius, problem.azimuthal_order);
  }

  void add_inertia(const Number factor, LocalSystem &local) const
  {
    const std::vector<double> &shapes = derivatives[0];
    for (std::size_t first = 0; first < size; first += n)
    {
      Complex component;
      for (std::size_t j = 0; j < n; ++j)
        component += shapes[j] * displacement[first + j];
      for (std::size_t i = 0; i < n; ++i)
      {
        local.residual[first + i] -= factor * shapes[i] * component;
        for (std::size_t j = 0; j < n && !local.by_amplitude.empty(); ++j)
          local.by_amplitude[(first + i) * size + first + j] -= factor * shapes[i] * shapes[j];
      }
    }
  }

  void add_stress(const Solid &solid, const Number weight, Vector &residual)
  {
    Symmetric<Complex> strain{};
    for (std::size_t j = 0; j < size; ++j)
      for (unsigned int a = 0; a < strain.size(); ++a)
        strain[a] += strains[j][a] * displacement[j];
    const Symmetric<Complex> stress =
        elasticity::stress(weight * solid.lame_modulus(), weight * solid.shear_modulus(), strain);
    for (std::size_t i = 0; i < size; ++i)
      residual[i] += contract(stress, strains[i]);

    for (std::size_t i = 0; i < size && !stiffness.empty(); ++i)
    {
      const Symmetric<Number> of_shape = elasticity::stress(
          weight * solid.lame_modulus().real(), weight * solid.shear_modulus().real(), strains[i]);
      for (std::size_t j = 0; j <= i; ++j)
        stiffness[i * size + j] += contract(of_shape, strains[j]);
    }
  }

  void add_face(const CellFace &at, const SolidCondition &condition, LocalSystem &local) const
  {
    const Cell &cell = space.cell(at.cell);
    const unsigned int face = at.face;
    const SolidCondition &outline = *wave.load->outline(cell, face).solid;
    const auto traction = [&](const SolidCondition &of, const FacePoint &point)
    { return of.traction(problem.boundary_point(cell, point.mapped.value, point.outward_normal)); };
    const auto data = [&](const Grid &grid)
    {
      std::vector<Vector> components(space.dim);
      for (const FacePoint &point : face_points(problem, cell, face, grid))
        for (unsigned int d = 0; d < space.dim; ++d)
          components[d].push_back(traction(outline, point)[d]);
      return components;
    };
    const std::vector<unsigned int> nodes = face_nodes(space.dim, degree, face);
    std::vector<double> shapes;
    for (const Grid &grid :
         adaptive_face_grids(wave.load->features(), cell, face, face_rule(space, at), data))
    {
      const Basis face_basis(degree, grid);
      const std::vector<FacePoint> points = face_points(problem, cell, face, grid);
      for (unsigned int q = 0; q < points.size(); ++q)
      {
        face_shapes(face_basis, grid, face, q, shapes);
        const ComplexVector force = (row_scale * points[q].area) * traction(condition, points[q]);
        for (unsigned int d = 0; d < space.dim; ++d)
          for (std::size_t i = 0; i < nodes.size(); ++i)
            local.residual[d * n + nodes[i]] -= shapes[i] * force[d];
        if (condition.support() == SolidCondition::Support::symmetry)
          add_normal_spring(cell, points[q], nodes, shapes, local);
      }
    }
  }

  /// Holds the normal displacement at zero on a plane of any slant.
  void add_normal_spring(const Cell &cell, const FacePoint &point,
                         const std::vector<unsigned int> &nodes, const std::vector<double> &shapes,
                         LocalSystem &local) const
  {
    constexpr double stiffer_than_the_cell = 1e8;
    const Complex spring = scale * stiffer_than_the_cell *
                           problem.solids[cell.region]->young_modulus / cell.size() * point.area;
    std::vector<std::pair<std::size_t, double>> normal_shapes;
    Complex normal_displacement;
    for (unsigned int d = 0; d < space.dim; ++d)
      for (std::size_t i = 0; i < nodes.size(); ++i)
      {
        const auto [value, shape] =
            normal_shapes.emplace_back(d * n + nodes[i], point.outward_normal[d] * shapes[i]);
        normal_displacement += shape * displacement[value];
      }
    for (const auto &[row, test] : normal_shapes)
    {
      local.residual[row] += spring * test * normal_displacement;
      if (!local.by_amplitude.empty())
        for (const auto &[column, trial] : normal_shapes)
          local.by_amplitude[row * size + column] += spring * (test * trial);
    }
  }

  const Wave &wave;
  const Problem &problem;
  const Space &space;
  unsigned int degree;
  Mapping mapping;
  Basis basis;
  std::size_t n;
  std::size_t size;
  double row_scale;
  /// Of the rows and the columns together.
  double scale;

  std::vector<Frame<Number>> stretched_frames;
  Vector displacement;
  /// At one point, the shape functions' values and gradients, and the strains that they cause.
  std::array<std::vector<double>, 4> derivatives;
  std::vector<Symmetric<Number>> strains;
  /// The lower triangle, without the loss factor.
  std::vector<Number> stiffness;
};

/// The axis moves along itself in the order 0, and sideways in the order 1. That the radial and the
/// hoop component then agree follows from the hoop strain.
std::vector<unsigned int> slots_at_rest_on_axis(const unsigned int order)
{
  return order < 2 ? std::vector{order + 1} : std::vector{1U, 2U, 3U};
}

/// A layer's outer end is held. That of the estimate's layer is free, so that what comes back from
/// it has the other sign, and shows in their difference.
bool is_held_end(const Problem &problem, const Cell &cell, const unsigned int face)
{
  return lies_in_layer(cell) && problem.role(cell, face).layer != nullptr &&
         !problem.stretching.ends_in_wall;
}
} // namespace

void SolidTerm::assemble(const Wave &wave, Assembler &assembler) const
{
  ByDegree<SolidCell<double>> plain([&](const unsigned int degree)
                                    { return SolidCell<double>(wave, degree); });
  ByDegree<SolidCell<Complex>> stretched([&](const unsigned int degree)
                                         { return SolidCell<Complex>(wave, degree); });
  LocalSystem local;
  for (const std::size_t c : wave.space->cells->in(Zone::solid))
  {
    values_of_cell(*wave.space, c, wave.problem->components(), local.values);
    local.reset(assembler.assembly());
    if (lies_in_layer(wave.space->cell(c)))
      stretched[wave.space->degree_of(c)].integrate(c, local);
    else
      plain[wave.space->degree_of(c)].integrate(c, local);
    assembler.add(local);
  }
}

void SolidTerm::prescribe(const Wave &wave, Prescriptions &prescriptions) const
{
  const Space &space = *wave.space;
  for (const std::size_t c : space.cells->in(Zone::solid))
    for (unsigned int face = 0; face < 2 * space.dim; ++face)
      if (space.cell(c).boundaries[face] == axis_boundary)
        for (const int node : space.nodes_on({c, face}))
          for (const unsigned int slot : slots_at_rest_on_axis(wave.problem->azimuthal_order))
            prescriptions.add({node, slot}, 0.);
      else if (is_held_end(*wave.problem, space.cell(c), face))
        for (const FixedNode &fixed : nodes_to_fix(*wave.problem, space, {c, face}))
          for (unsigned int d = 0; d < wave.problem->components(); ++d)
            prescriptions.add({fixed.node, d + 1}, 0.);
      else if (const BoundaryRole drive = wave.load->drive(space.cell(c), face);
               drive.holds_solid())
        for (const auto &[node, point] : nodes_to_fix(*wave.problem, space, {c, face}))
        {
          const ComplexVector displacement = drive.solid->displacement(point);
          for (unsigned int d = 0; d < wave.problem->components(); ++d)
            prescriptions.add({node, d + 1}, displacement[d] / wave.problem->displacement_unit);
        }
}
} // namespace amphase
