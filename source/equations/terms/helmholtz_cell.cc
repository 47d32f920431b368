#include "equations/terms/helmholtz_cell.h"

#include "base/text.h"
#include "formulation/helmholtz.h"
#include "formulation/stabilisation.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// Of the cell's size: the step of differences, at which truncation and round-off about balance.
constexpr double difference_step = 1e-7;

bool has_source_in(const Wave &wave, const Cell &cell)
{
  const KnownField *known = wave.load->known_in(cell);
  return known != nullptr && !known->solves(wave.problem->uniform_media[cell.region]);
}
} // namespace

HelmholtzCell::HelmholtzCell(const Wave &wave, const Assembly assembly,
                             const LayerStretching *stretching, const unsigned int degree)
    : wave(wave), problem(*wave.problem), assembly(assembly), stretching(stretching),
      degree(degree), order(wave.has_phase() ? 2 : 1),
      mapping(problem.dimension, Grid::gauss(problem.dim, degree + 1), order),
      integrator(degree, mapping.grid, order), coefficients(mapping.size()),
      integrands(mapping.size()), by_amplitude(mapping.size()), by_phase(mapping.size())
{
  for (unsigned int q = 0; q < mapping.size(); ++q)
    weights.push_back(mapping.grid.weight(q));
}

ByDegree<HelmholtzCell> HelmholtzCell::for_each_degree(const Wave &wave, const Assembly assembly,
                                                       const LayerStretching *stretching)
{
  return ByDegree<HelmholtzCell>([&wave, assembly, stretching](const unsigned int degree)
                                 { return HelmholtzCell(wave, assembly, stretching, degree); });
}

template <typename Number>
void HelmholtzCell::set_point(const Cell &cell, const unsigned int q,
                              const Jet<Vector3<Number>> &position, const Frame<Number> &frame)
{
  const Point &x = mapping.position(q);
  const MediumValue medium = problem.medium(cell.region, x);
  const Symmetric<Number> metric = frame.metric();
  Coefficients &c = coefficients[q];
  c.weight = weights[q] * frame.volume / medium.density;
  std::copy(metric.begin(), metric.end(), c.metric.begin());
  const Number round_axis = static_cast<double>(problem.azimuthal_order) * frame.inverse_radius;
  c.wavenumber_squared = medium.wavenumber * medium.wavenumber - round_axis * round_axis;

  ComplexVector density_slope;
  if (wave.has_phase())
  {
    c.drift = ComplexVector(frame.drift(position));
    if (problem.varies(cell.region))
    {
      density_slope = problem.log_density_gradient(cell.region, x, difference_step * cell.size());
      const auto &tangents = mapping.jets[q].gradient;
      c.drift -= multiply(c.metric, ComplexVector(dot(tangents[0], density_slope),
                                                  dot(tangents[1], density_slope),
                                                  dot(tangents[2], density_slope)));
    }
    c.upwind = upwind_of(ray_of(values.carrier[q].gradient, mapping.frames[q].metric(), degree),
                         medium.wavenumber.real(), problem.dim);
  }

  const Jet<Complex> &amplitude = values.amplitude[q];
  const Jet<double> &phase = values.phase[q];
  integrands[q] = helmholtz::integrand(c, amplitude, phase);
  if (assembly != Assembly::residual)
    by_amplitude[q] = helmholtz::by_amplitude(c, phase);
  if (assembly == Assembly::newton)
    by_phase[q] = helmholtz::by_phase(c, amplitude, phase);
  if (has_source)
  {
    Integrand source = wave.load->known().source(x, medium, density_slope);
    source.flux = mapping.frames[q].unit(source.flux);
    helmholtz::add_source(source, phase, integrands[q], by_phase[q]);
  }
}

void HelmholtzCell::move_to(const std::size_t c)
{
  assert(wave.space->degree_of(c) == degree);
  current = c;
  const Cell &cell = wave.space->cell(c);
  mapping.move_to(cell);
  has_source = has_source_in(wave, cell);
  values.move_to(wave, c, integrator.basis, order);
  const auto *stretched = stretching != nullptr ? &mapping.stretch(cell, *stretching) : nullptr;
  for (unsigned int q = 0; q < coefficients.size(); ++q)
  {
    if (!(mapping.frames[q].volume > 0.))
      throw InputError("The mesh is inverted near " + format_point(mapping.position(q)) +
                       ". Use smaller cells where its boundary is strongly curved.");
    if (stretched != nullptr)
      set_point(cell, q, (*stretched)[q], frame_of((*stretched)[q], problem.dimension));
    else
      set_point(cell, q, mapping.jets[q], mapping.frames[q]);
  }
}

void HelmholtzCell::integrate(LocalSystem &local)
{
  values_of_cell(*wave.space, current, problem.components(), local.values);
  local.reset(assembly);
  integrator.integrate(coefficients, integrands, local.residual);
  if (assembly != Assembly::residual)
    integrator.integrate(coefficients, by_amplitude, local.by_amplitude);
  if (assembly == Assembly::newton)
    integrator.integrate(coefficients, by_phase, local.by_phase);
}

double HelmholtzCell::absorbed_by_stabilisation() const
{
  double sum = 0.;
  for (unsigned int q = 0; q < coefficients.size(); ++q)
  {
    const Point &upwind = coefficients[q].upwind;
    const auto &tangents = mapping.jets[q].gradient;
    const double tau =
        length(upwind[0] * tangents[0] + upwind[1] * tangents[1] + upwind[2] * tangents[2]);
    sum += weights[q] * mapping.frames[q].volume * tau * std::norm(integrands[q].strong) /
           (2. * std::abs(coefficients[q].wavenumber_squared));
  }
  return sum;
}

void add_helmholtz_cells(const Wave &wave, const Cells::Indices &cells,
                         const LayerStretching *stretching, Assembler &assembler)
{
  auto integrals = HelmholtzCell::for_each_degree(wave, assembler.assembly(), stretching);
  LocalSystem local;
  for (const std::size_t c : cells)
  {
    if (assembler.assembly() == Assembly::residual && !has_source_in(wave, wave.space->cell(c)) &&
        wave.rests_in(c))
      continue;
    HelmholtzCell &cell = integrals[wave.space->degree_of(c)];
    cell.move_to(c);
    cell.integrate(local);
    assembler.add_cell(local, cell.form());
  }
}
} // namespace amphase
