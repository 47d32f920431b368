#include "equations/terms/walls.h"

#include "base/text.h"
#include "equations/integration/face_integrator.h"
#include "geometry/matching/conditions.h"
#include "model/boundary_conditions/handed_over.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
class WallFace
{
public:
  WallFace(const Wave &wave, const CellFace &at, const Assembly assembly)
      : wave(wave), problem(*wave.problem), cell(wave.space->cell(at.cell)), at(at),
        role(problem.role(cell, at.face)), drive(wave.load->drive(cell, at.face).robin),
        is_driven(drive != nullptr && drive->is_driven()),
        scattered(role.is_open() ? nullptr : wave.load->known_in(cell)),
        integrator(wave, at, 1, assembly)
  {
  }

  LocalSystem &integrate()
  {
    for (const Grid &grid : grids())
    {
      sample(grid, drive, scattered);
      for (unsigned int q = 0; q < grid.size(); ++q)
        integrator.add_robin(q, coefficients[q], sources[q]);
    }
    return integrator.local;
  }

private:
  std::vector<Grid> grids()
  {
    const ScatteringRule scattering = scattering_rule(wave, at, scattered);
    if (!is_driven && scattering.adapted_to == nullptr &&
        (role.robin == nullptr || role.robin->is_uniform()))
      return {scattering.rule};
    const HandedOver *handed = HandedOver::of(drive);
    return adaptive_face_grids(
        wave.load->features(), cell, at.face, scattering.rule,
        [&](const Grid &grid)
        {
          sample(grid, wave.load->outline(cell, at.face).robin, scattering.adapted_to);
          return std::vector{sources, coefficients};
        },
        handed != nullptr ? handed->roughness() : 0.);
  }

  /// Sets α, and g exp(−iφ) with what the known field adds to g.
  void sample(const Grid &grid, const RobinCondition *driving, const KnownField *known)
  {
    integrator.move_to(grid, problem.has_ray_conditions ? 2 : 0);
    coefficients.assign(grid.size(), 0.);
    sources.assign(grid.size(), 0.);
    for (unsigned int q = 0; q < grid.size(); ++q)
    {
      const FacePoint &on_face = integrator.points[q];
      const Point &x = on_face.mapped.value;
      const BoundaryPoint point = boundary_point(problem, cell, on_face);
      const double phase = integrator.values.phase[q].value;
      // The layer behind a multimode port takes the place of its α.
      if (role.robin != nullptr && role.layer == nullptr)
        coefficients[q] =
            robin_coefficient(problem, cell, at.face, on_face, integrator.values.carrier[q]);
      if (is_driven)
      {
        const Polar source = driving->source(point);
        sources[q] = Polar{source.amplitude, source.phase - phase}.value();
      }
      else if (q == 0 && driving != nullptr && hides_source(*driving, point))
        throw InputError("The condition near " + format_point(x) +
                         " m returns false from is_driven, but has a source.");
      if (known != nullptr)
        sources[q] -= std::polar(1., -phase) *
                      ((coefficients[q] == 0. ? 0. : coefficients[q] * known->pressure(x)) +
                       point.medium.density * dot(known->flux(x), on_face.outward_normal));
    }
  }

  const Wave &wave;
  const Problem &problem;
  const Cell &cell;
  CellFace at;
  BoundaryRole role;
  const RobinCondition *drive;
  bool is_driven;
  /// The known field, if this face scatters it.
  const KnownField *scattered;
  FaceIntegrator integrator;
  Vector coefficients;
  Vector sources;
};

/// A layer's outer end is no wall.
template <typename Visitor>
void for_walls(const Wave &wave, const Visitor &visitor)
{
  const Problem &problem = *wave.problem;
  const Cells &cells = *wave.space->cells;
  for (const Cells::Faces *faces :
       {&cells.boundary_of(Zone::fluid), &cells.boundary_of(Zone::layer), &cells.wet_faces()})
    for (const CellFace &at : *faces)
      if (const Cell &cell = cells[at.cell];
          cell.zone != Zone::layer || problem.role(cell, at.face).layer == nullptr)
        visitor(cell, at);
}
} // namespace

void WallTerm::assemble(const Wave &wave, Assembler &assembler) const
{
  for_walls(wave,
            [&](const Cell &cell, const CellFace &at)
            {
              const BoundaryRole role = wave.problem->role(cell, at.face);
              const bool is_rigid = role.solid != nullptr || cell.is_wet[at.face];
              if (role.robin != nullptr || (is_rigid && wave.load->known_in(cell) != nullptr))
                assembler.add(WallFace(wave, at, assembler.assembly()).integrate());
            });
}

void WallTerm::prescribe(const Wave &wave, Prescriptions &prescriptions) const
{
  for_walls(wave,
            [&](const Cell &cell, const CellFace &at)
            {
              const PressureCondition *condition = wave.load->drive(cell, at.face).pressure;
              if (condition == nullptr)
                return;
              for (const auto &[node, point] : nodes_to_fix(*wave.problem, *wave.space, at))
              {
                const Polar datum = condition->pressure(point);
                Complex value = Polar{datum.amplitude, datum.phase - wave.phase[node]}.value();
                if (const KnownField *known = wave.load->known_in(cell))
                  value -= known->pressure(point.position) * std::polar(1., -wave.phase[node]);
                prescriptions.add({node, 0}, value);
              }
            });
}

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
  BoundaryPoint boundary = boundary_point(problem, cell, point);
  const RobinCondition *robin = problem.role(cell, face).robin;
  assert(robin != nullptr);
  if (robin->follows_rays())
    set_rays(point, carrier, boundary);
  return robin->coefficient(boundary);
}
} // namespace amphase
