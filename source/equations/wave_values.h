#pragma once

#include "equations/wave.h"
#include "mesh/tensor_product.h"

namespace amphase
{
/// A state's fluid fields on one grid, cell after cell.
struct StateValues
{
  void move_to(const State &state, const std::size_t cell, const Basis &basis,
               const unsigned int order)
  {
    const Space &space = *state.space;
    space.gather(cell, state.amplitude, complex_nodes);
    evaluate(basis, complex_nodes.data(), order, amplitude);
    space.gather(cell, state.carrier, carrier_nodes);
    evaluate(basis, carrier_nodes.data(), order, carrier);
    if (state.formulation == Formulation::pressure)
    {
      phase.assign(amplitude.size(), {});
      return;
    }
    space.gather(cell, state.phase, phase_nodes);
    if (phase_nodes == carrier_nodes)
      phase = carrier;
    else
      evaluate(basis, phase_nodes.data(), order, phase);
  }

  Complex pressure(const unsigned int q) const
  {
    return amplitude[q].value * std::polar(1., phase[q].value);
  }
  /// exp(−iφ) ∇p, in unit coordinates.
  ComplexVector turned_gradient(const unsigned int q) const
  {
    return amplitude[q].gradient + (imaginary_unit * amplitude[q].value) * phase[q].gradient;
  }

  std::vector<Jet<Complex>> amplitude;
  std::vector<Jet<double>> phase;
  std::vector<Jet<double>> carrier;

private:
  std::vector<Complex> complex_nodes;
  std::vector<double> carrier_nodes;
  std::vector<double> phase_nodes;
};
} // namespace amphase
