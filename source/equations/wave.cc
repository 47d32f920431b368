#include "equations/wave.h"

namespace amphase
{
State State::at_rest(const Formulation formulation, std::shared_ptr<const Space> space,
                     std::vector<double> carrier, const bool has_solids)
{
  State state;
  state.formulation = formulation;
  state.amplitude.resize(space->node_count);
  state.phase =
      formulation == Formulation::pressure ? std::vector<double>(space->node_count) : carrier;
  state.carrier = std::move(carrier);
  state.displacement.assign(has_solids ? space->dim : 0, state.amplitude);
  state.space = std::move(space);
  return state;
}

State State::enriched(const std::shared_ptr<const Space> &richer) const
{
  State state;
  state.formulation = formulation == Formulation::pressure ? formulation : Formulation::envelope;
  state.space = richer;
  state.amplitude = embed(*space, amplitude, *richer);
  state.phase = embed(*space, phase, *richer);
  state.carrier = embed(*space, carrier, *richer);
  for (const std::vector<Complex> &component : displacement)
    state.displacement.push_back(embed(*space, component, *richer));
  return state;
}
} // namespace amphase
