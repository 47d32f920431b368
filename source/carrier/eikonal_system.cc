#include "carrier/eikonal_system.h"

#include "equations/integration/cell_integrator.h"
#include "formulation/eikonal.h"
#include "mesh/mapping.h"

namespace amphase
{
namespace
{
/// The viscosity, in node spacings, is the relative defect within these. The least keeps the matrix
/// regular where there is no ray; more than the largest would smear the first arrival.
constexpr double least_viscosity = 1e-9;
constexpr double largest_defect = 0.5;
/// The sine of the angle from which on rays do meet on the axis.
constexpr double meeting_sine = 0.01;

class EikonalCell
{
public:
  EikonalCell(const Problem &problem, const System &system, const Axis axis,
              const unsigned int degree)
      : problem(problem), system(system), space(*system.unknowns.space), axis(axis), degree(degree),
        mapping(problem.dimension == Dimension::spatial ? Dimension::spatial : Dimension::planar,
                Grid::gauss(space.dim, degree + 1), 1),
        integrator(degree, mapping.grid, 1), rays(mapping.grid.size()), wavenumbers(rays.size()),
        coefficients(rays.size()), integrands(rays.size()), linearisations(rays.size())
  {
  }

  /// Returns the cell's roughness.
  double integrate(const std::size_t c, const std::vector<double> &phase, LocalSystem &local)
  {
    const Cell &cell = space.cell(c);
    mapping.move_to(cell);
    space.gather(c, phase, nodal);
    evaluate(integrator.basis, nodal.data(), 1, jets);

    double defect = 0.;
    double roughness = 0.;
    double spacing = 0.;
    for (unsigned int q = 0; q < rays.size(); ++q)
    {
      const Symmetric<double> metric = mapping.frames[q].metric();
      rays[q] = ray_of(jets[q].gradient, metric, degree);
      wavenumbers[q] = problem.medium(cell.region, mapping.position(q)).wavenumber.real();
      coefficients[q].weight = mapping.grid.weight(q) * mapping.frames[q].volume;
      coefficients[q].upwind = eikonal::upwind(rays[q]);
      std::copy(metric.begin(), metric.end(), coefficients[q].metric.begin());
      const double miss = mapping.grid.weight(q) * std::abs(wavenumbers[q] - rays[q].slope);
      const double step = rays[q].slope > 0. ? rays[q].spacing : cell.size() / degree;
      defect += miss / wavenumbers[q];
      roughness += miss * step * degree;
      spacing += mapping.grid.weight(q) * step;
    }

    const double viscosity = std::min(spacing, 2. * cell.thickness(space.dim) / degree) *
                             (least_viscosity + std::min(largest_defect, defect) + inflow(c));
    for (unsigned int q = 0; q < rays.size(); ++q)
    {
      integrands[q] =
          eikonal::integrand(coefficients[q], jets[q], rays[q], wavenumbers[q], viscosity);
      linearisations[q] = eikonal::by_phase(rays[q], viscosity);
    }
    integrator.integrate(coefficients, integrands, local.residual);
    integrator.integrate(coefficients, linearisations, local.by_amplitude);
    for (unsigned int face = 0; face < 2 * space.dim; ++face)
      if (axis == Axis::held && cell.boundaries[face] == axis_boundary && !is_source(c, face))
        keep_along_axis(cell, face, local);
    return roughness;
  }

private:
  /// No ray comes out of the axis. Nothing else sets the phase of one that did, so Newton's steps
  /// would put kinks there.
  void keep_along_axis(const Cell &cell, const unsigned int face, LocalSystem &local)
  {
    Mapping side(Dimension::planar, mapping.grid.on_face(face), 1);
    side.move_to(cell);
    const Basis basis(degree, side.grid);
    const std::size_t n = basis.size();
    std::vector<double> radial(n);
    std::vector<double> by_second(n);
    for (unsigned int q = 0; q < side.size(); ++q)
    {
      const Point out = side.frames[q].unit(Point(1., 0.));
      basis.tabulate(side.grid.indices(q), {1, 0, 0}, radial.data());
      basis.tabulate(side.grid.indices(q), {0, 1, 0}, by_second.data());
      double slope = 0.;
      for (std::size_t i = 0; i < n; ++i)
        slope += nodal[i] * (radial[i] = out[0] * radial[i] + out[1] * by_second[i]);
      if (slope > meeting_sine * problem.largest_wavenumber)
        continue;
      const double weight = cell.thickness(space.dim) / (degree * degree) * side.grid.weight(q) *
                            side.frames[q].volume;
      for (std::size_t i = 0; i < n; ++i)
      {
        local.residual[i] += weight * radial[i] * slope;
        for (std::size_t j = 0; j < n; ++j)
          local.by_amplitude[i * n + j] += weight * radial[i] * radial[j];
      }
    }
  }

  /// How steeply rays come out of a wall that is no source. More viscosity there turns them to
  /// creep along it.
  double inflow(const std::size_t c) const
  {
    const Cell &cell = space.cell(c);
    double steepest = 0.;
    for (unsigned int face = 0; face < 2 * space.dim; ++face)
    {
      const bool enters_layer =
          problem.role(cell, face).layer != nullptr && cell.zone == Zone::fluid;
      if (cell.boundaries[face] == no_boundary || enters_layer || is_source(c, face))
        continue;
      for (const unsigned int q : face_nodes(space.dim, degree, face))
      {
        const Point direction = mapping.frames[q].physical(jets[q].gradient) / -rays[q].slope;
        steepest = std::max(steepest, -dot(direction, outward_normal(mapping.frames[q], face)));
      }
    }
    return steepest;
  }

  bool is_source(const std::size_t c, const unsigned int face) const
  {
    for (const unsigned int i : face_nodes(space.dim, degree, face))
      if (const int unknown = system.unknowns.index({space.nodes_of(c)[i], 0});
          unknown != Unknowns::none && !system.is_fixed(unknown))
        return false;
    return true;
  }

  const Problem &problem;
  const System &system;
  const Space &space;
  Axis axis;
  unsigned int degree;
  Mapping mapping;
  CellIntegrator integrator;
  std::vector<double> nodal;
  std::vector<Jet<double>> jets;
  std::vector<Ray> rays;
  std::vector<double> wavenumbers;
  std::vector<Coefficients> coefficients;
  std::vector<Integrand> integrands;
  std::vector<Linearisation> linearisations;
};
} // namespace

double assemble_eikonal(const Problem &problem, const std::vector<double> &phase, const Axis axis,
                        System &system)
{
  const Space &space = *system.unknowns.space;
  std::vector<double> sums(2);
  system.start(Assembly::linear);
  space.communicator.fail_together(
      [&]
      {
        ByDegree<EikonalCell> eikonal([&](const unsigned int degree)
                                      { return EikonalCell(problem, system, axis, degree); });
        LocalSystem local;
        for (const std::size_t c : space.cells->in_fluid_and_layers())
        {
          values_of_cell(space, c, space.dim, local.values);
          local.reset(Assembly::linear);
          sums[0] += eikonal[space.degree_of(c)].integrate(c, phase, local);
          sums[1] += 1.;
          system.add(local);
        }
      });
  system.finish();
  space.communicator.sum(sums);
  return sums[0] / sums[1];
}
} // namespace amphase
