#include "equations/terms/fluid_cells.h"

#include "base/text.h"
#include "equations/integration/cell_integrator.h"
#include "equations/wave_values.h"
#include "formulation/stabilisation.h"
#include "formulation/wave.h"
#include "mesh/mapping.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
class FluidCell
{
public:
  FluidCell(const Problem &problem, const State &state, const Assembly assembly)
      : problem(problem), state(state), assembly(assembly),
        is_stabilised(state.formulation != Formulation::pressure),
        mapping(problem.dimension, Grid::gauss(problem.dim, state.space->degree + 1),
                is_stabilised ? 2 : 1),
        integrator(state.space->degree, mapping.grid, is_stabilised ? 2 : 1),
        coefficients(mapping.grid.size()), integrands(coefficients.size()),
        by_amplitude(coefficients.size()), by_phase(coefficients.size())
  {
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
      weights.push_back(mapping.grid.weight(q));
  }

  void move_to(const std::size_t c)
  {
    const Cell &cell = (*state.space->cells)[c];
    mapping.move_to(cell);
    values.move_to(state, c, integrator.basis, is_stabilised ? 2 : 1);
    const auto *stretched =
        cell.is_layer() ? &mapping.stretch(cell, problem.layers[cell.layer]) : nullptr;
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

  double absorbed() const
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

  void integrate(LocalSystem &local)
  {
    integrator.integrate(coefficients, integrands, local.residual);
    if (assembly != Assembly::residual)
      integrator.integrate(coefficients, by_amplitude, local.by_amplitude);
    if (assembly == Assembly::newton)
      integrator.integrate(coefficients, by_phase, local.by_phase);
  }

private:
  template <typename Number>
  void set_point(const Cell &cell, const unsigned int q, const Jet<Vector3<Number>> &position,
                 const Frame<Number> &frame)
  {
    const Point &x = mapping.position(q);
    const MediumValue medium = problem.medium(cell.region, x);
    const Symmetric<Number> metric = frame.metric();
    Coefficients &c = coefficients[q];
    c.weight = weights[q] * frame.volume / medium.density;
    std::copy(metric.begin(), metric.end(), c.metric.begin());
    c.wavenumber_squared = medium.wavenumber * medium.wavenumber;

    ComplexVector density_slope;
    if (is_stabilised)
    {
      c.drift = ComplexVector(frame.drift(position));
      if (!problem.uniform_media[cell.region])
      {
        density_slope = problem.log_density_gradient(cell.region, x, 1e-7 * cell.size());
        const auto &tangents = mapping.jets[q].gradient;
        c.drift -= multiply(c.metric, ComplexVector(dot(tangents[0], density_slope),
                                                    dot(tangents[1], density_slope),
                                                    dot(tangents[2], density_slope)));
      }
      c.upwind = upwind_of(
          ray_of(values.carrier[q].gradient, mapping.frames[q].metric(), state.space->degree),
          medium.wavenumber.real(), problem.dim);
    }

    const Jet<Complex> &amplitude = values.amplitude[q];
    const Jet<double> &phase = values.phase[q];
    integrands[q] = wave::integrand(c, amplitude, phase);
    if (assembly != Assembly::residual)
      by_amplitude[q] = wave::by_amplitude(c, phase);
    if (assembly == Assembly::newton)
      by_phase[q] = wave::by_phase(c, amplitude, phase);
    if (!problem.known.is_empty() && !cell.is_layer())
    {
      Integrand source = problem.known.source(x, medium, density_slope);
      source.flux = mapping.frames[q].unit(source.flux);
      wave::add_source(source, phase, integrands[q], by_phase[q]);
    }
  }

  const Problem &problem;
  const State &state;
  Assembly assembly;
  bool is_stabilised;
  Mapping mapping;
  CellIntegrator integrator;
  StateValues values;
  std::vector<double> weights;
  std::vector<Coefficients> coefficients;
  std::vector<Integrand> integrands;
  std::vector<Linearisation> by_amplitude;
  std::vector<Linearisation> by_phase;
};
} // namespace

void add_fluid_cells(const Problem &problem, const State &state, System &system)
{
  FluidCell fluid(problem, state, system.assembly());
  LocalSystem local;
  for (std::size_t c = 0; c < state.space->cells->size(); ++c)
    if (!problem.is_solid((*state.space->cells)[c].region))
    {
      system.unknowns.values_of_cell(c, false, local.values);
      local.reset(system.assembly());
      fluid.move_to(c);
      fluid.integrate(local);
      system.add(local);
    }
}

std::vector<Complex> residual_of_layers(const Problem &problem, const State &state)
{
  const Space &space = *state.space;
  FluidCell fluid(problem, state, Assembly::residual);
  LocalSystem local;
  local.values.resize(space.nodes_per_cell);
  std::vector<Complex> residual(space.node_count);
  for (std::size_t c = 0; c < space.cells->size(); ++c)
    if ((*space.cells)[c].is_layer())
    {
      local.reset(Assembly::residual);
      fluid.move_to(c);
      fluid.integrate(local);
      for (unsigned int i = 0; i < space.nodes_per_cell; ++i)
        residual[space.nodes_of(c)[i]] += local.residual[i];
    }
  return residual;
}

std::vector<double> absorbed_by_stabilisation(const Problem &problem, const State &state)
{
  FluidCell fluid(problem, state, Assembly::residual);
  std::vector<double> absorbed(state.space->cells->size());
  for (std::size_t c = 0; c < absorbed.size(); ++c)
    if (const Cell &cell = (*state.space->cells)[c];
        !problem.is_solid(cell.region) && !cell.is_layer())
    {
      fluid.move_to(c);
      absorbed[c] = fluid.absorbed();
    }
  return absorbed;
}
} // namespace amphase
