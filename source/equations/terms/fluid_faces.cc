#include "equations/terms/fluid_faces.h"

#include "base/text.h"
#include "equations/wave_values.h"
#include "geometry/matching/conditions.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
class FluidFace
{
public:
  FluidFace(const Problem &problem, const State &state, System &system)
      : problem(problem), state(state), space(*state.space), system(system)
  {
  }

  void add(const std::size_t cell_index, const unsigned int face_index)
  {
    c = cell_index;
    face = face_index;
    const Cell &cell = (*space.cells)[c];
    role = problem.role(cell, face);
    is_wet = problem.is_wet(cell, face);
    const bool closes_layer = role.layer != nullptr && cell.is_layer() &&
                              role.layer->profile == LayerCondition::Profile::linear &&
                              !problem.layers[cell.layer].ends_in_wall;
    has_coefficient = role.robin != nullptr || closes_layer;
    is_driven = role.robin != nullptr && role.robin->is_driven();
    scatters = !problem.known.is_empty() && !cell.is_layer() && !role.is_open();
    if (!is_wet && !has_coefficient && (role.solid == nullptr || !scatters))
      return;

    if (is_wet)
      system.unknowns.values_of_wet_face(c, face, local.values);
    else
    {
      local.values.clear();
      for (const unsigned int i : face_nodes(space.dim, space.degree, face))
        local.values.push_back({space.nodes_of(c)[i], 0});
    }
    local.reset(system.assembly());
    for (const Grid &grid : grids(cell))
      integrate(cell, grid);
    system.add(local);
  }

private:
  std::vector<Grid> grids(const Cell &cell)
  {
    const unsigned int point_count = space.degree + 2;
    if (!is_driven && !scatters && (role.robin == nullptr || role.robin->is_uniform()))
      return {Grid::gauss(space.dim, point_count).on_face(face)};
    return adaptive_face_grids(problem, cell, face, point_count,
                               [&](const Grid &grid)
                               {
                                 sample(cell, grid, Basis(space.degree, grid));
                                 return std::vector{sources, coefficients};
                               });
  }

  /// Sets α, and g exp(−iφ) with what the known field adds to g.
  void sample(const Cell &cell, const Grid &grid, const Basis &basis)
  {
    points = face_points(problem, cell, face, grid);
    values.move_to(state, c, basis, problem.has_ray_conditions ? 2 : 0);
    coefficients.assign(points.size(), 0.);
    sources.assign(points.size(), 0.);
    for (unsigned int q = 0; q < points.size(); ++q)
    {
      const Point &x = points[q].mapped.value;
      const BoundaryPoint point = problem.boundary_point(cell, x, points[q].outward_normal);
      if (has_coefficient)
        coefficients[q] = robin_coefficient(problem, cell, face, points[q], values.carrier[q]);
      if (is_driven)
      {
        const Polar source = role.robin->source(point);
        sources[q] = Polar{source.amplitude, source.phase - values.phase[q].value}.value();
      }
      else if (q == 0 && role.robin != nullptr && hides_source(*role.robin, point))
        throw InputError("The condition near " + format_point(x) +
                         " m returns false from is_driven, but has a source.");
      if (scatters)
        sources[q] -= std::polar(1., -values.phase[q].value) *
                      (coefficients[q] * problem.known.pressure(x) +
                       point.medium.density * dot(problem.known.flux(x), points[q].outward_normal));
    }
  }

  void integrate(const Cell &cell, const Grid &grid)
  {
    const Basis basis(space.degree, grid);
    sample(cell, grid, basis);
    for (unsigned int q = 0; q < points.size(); ++q)
    {
      face_shapes(basis, grid, face, q, shapes);
      const Complex weight =
          points[q].area / problem.medium(cell.region, points[q].mapped.value).density;
      add_block(0, 0, weight * (coefficients[q] * values.amplitude[q].value - sources[q]),
                weight * coefficients[q], imaginary_unit * weight * sources[q]);
      if (is_wet)
        couple(q);
    }
  }

  /// The solid's normal acceleration drives the fluid, and the fluid's pressure loads the solid.
  void couple(const unsigned int q)
  {
    constexpr Complex i = imaginary_unit;
    const Complex turn = std::polar(1., values.phase[q].value);
    const Complex pressure = turn * values.amplitude[q].value;
    const Complex known = problem.known.pressure(points[q].mapped.value);
    for (unsigned int d = 0; d < space.dim; ++d)
    {
      // The solid's rows are scaled by the same factor, which keeps the pressure form symmetric.
      const Complex factor = -std::pow(problem.angular_frequency, 2) * problem.displacement_unit *
                             points[q].area * points[q].outward_normal[d];
      Complex displacement;
      for (std::size_t j = 0; j < shapes.size(); ++j)
        displacement += shapes[j] * state.displacement[d][local.values[j].node];
      const Complex drive = factor * std::conj(turn);
      add_block(0, d + 1, 0., drive, 0.);
      add_block(0, 0, drive * displacement, 0., -i * drive * displacement);
      add_block(d + 1, 0, factor * (pressure + known), factor * turn, i * factor * pressure);
    }
  }

  /// Adds one point's terms to the rows of one slot, and their derivatives by another.
  void add_block(const std::size_t row_slot, const std::size_t column_slot, const Complex residual,
                 const Complex by_amplitude, const Complex by_phase)
  {
    const std::size_t n = shapes.size();
    const auto add_matrix = [&](Vector &matrix, const Complex factor)
    {
      for (std::size_t i = 0; i < n && !matrix.empty() && factor != 0.; ++i)
        for (std::size_t j = 0; j < n; ++j)
          matrix[(row_slot * n + i) * local.values.size() + column_slot * n + j] +=
              shapes[i] * shapes[j] * factor;
    };
    for (std::size_t i = 0; i < n; ++i)
      local.residual[row_slot * n + i] += shapes[i] * residual;
    add_matrix(local.by_amplitude, by_amplitude);
    add_matrix(local.by_phase, by_phase);
  }

  const Problem &problem;
  const State &state;
  const Space &space;
  System &system;

  std::size_t c = 0;
  unsigned int face = 0;
  BoundaryRole role;
  bool is_wet = false;
  bool has_coefficient = false;
  bool is_driven = false;
  bool scatters = false;

  LocalSystem local;
  StateValues values;
  std::vector<FacePoint> points;
  Vector coefficients;
  Vector sources;
  std::vector<double> shapes;
};
} // namespace

void set_rays(const FacePoint &point, const Jet<double> &carrier, BoundaryPoint &boundary)
{
  const Point gradient = point.frame.physical(carrier.gradient);
  const double slope = length(gradient);
  if (!(slope > 0.))
  {
    boundary.ray_direction = point.outward_normal;
    return;
  }
  boundary.ray_direction = gradient / -slope;
  Symmetric<double> hessian = carrier.hessian;
  for (unsigned int i = 0; i < 6; ++i)
    hessian[i] -= dot(gradient, point.mapped.hessian[i]);
  const Point along = point.frame.unit(boundary.ray_direction);
  boundary.ray_divergence =
      -(contract(point.frame.metric(), hessian) + point.frame.inverse_radius * gradient[0] -
        dot(along, multiply(hessian, along))) /
      slope;
}

Complex robin_coefficient(const Problem &problem, const Cell &cell, const unsigned int face,
                          const FacePoint &point, const Jet<double> &carrier)
{
  BoundaryPoint boundary = problem.boundary_point(cell, point.mapped.value, point.outward_normal);
  const RobinCondition *robin = problem.role(cell, face).robin;
  if (robin == nullptr)
    return imaginary_unit * boundary.medium.wavenumber;
  if (robin->follows_rays())
    set_rays(point, carrier, boundary);
  return robin->coefficient(boundary);
}

void add_fluid_faces(const Problem &problem, const State &state, System &system)
{
  FluidFace fluid(problem, state, system);
  for (std::size_t c = 0; c < state.space->cells->size(); ++c)
    if (!problem.is_solid((*state.space->cells)[c].region))
      for (unsigned int face = 0; face < 2 * problem.dim; ++face)
        fluid.add(c, face);
}
} // namespace amphase
