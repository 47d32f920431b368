#pragma once

#include "equations/wave.h"
#include "mesh/mapping.h"

namespace amphase
{
/// A wave's fluid fields on one grid, cell after cell.
struct WaveValues
{
  void move_to(const Wave &wave, const std::size_t cell, const Basis &basis,
               const unsigned int order)
  {
    const Space &space = *wave.space;
    space.gather(cell, wave.amplitude, complex_nodes);
    evaluate(basis, complex_nodes.data(), order, amplitude);
    space.gather(cell, wave.carrier, carrier_nodes);
    evaluate(basis, carrier_nodes.data(), order, carrier);
    if (!wave.has_phase())
    {
      phase.assign(amplitude.size(), {});
      return;
    }
    space.gather(cell, wave.phase, phase_nodes);
    if (phase_nodes == carrier_nodes)
      phase = carrier;
    else
      evaluate(basis, phase_nodes.data(), order, phase);
  }

  void move_to(const Wave &wave, const std::size_t cell, const Grid &grid, const unsigned int order)
  {
    move_to(wave, cell, Basis(wave.space->degree_of(cell), grid), order);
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

  /// p and ∇p, without the known field.
  WaveValue with_gradient(const unsigned int q, const Frame<double> &frame) const
  {
    const Complex turn = std::polar(1., phase[q].value);
    return {turn * amplitude[q].value, turn * frame.physical(turned_gradient(q))};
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
