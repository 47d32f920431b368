#pragma once

#include "mesh/space.h"

#include <amphase/discretization/settings.h>

namespace amphase
{
/// A finite element solution, as nodal vectors of one space. The pressure is the known field plus
/// `amplitude` · exp(i `phase`).
struct State
{
  /// No pressure and no displacement.
  static State at_rest(Formulation formulation, std::shared_ptr<const Space> space,
                       std::vector<double> carrier, bool has_solids);

  /// The same solution in a richer space, as the envelope form on its own phase.
  State enriched(const std::shared_ptr<const Space> &richer) const;

  /// True where the unknowns are a real amplitude and a phase. In a layer the amplitude dies out,
  /// and with it the phase's meaning, so there the amplitude is complex and the phase is frozen.
  bool is_polar(const int node) const
  {
    return formulation == Formulation::amplitude_phase && space->is_physical[node] > 0.;
  }

  Formulation formulation = Formulation::envelope;
  std::shared_ptr<const Space> space;
  /// Real and positive where `is_polar`.
  std::vector<Complex> amplitude;
  /// The carrier in envelope form, and zero in pressure form.
  std::vector<double> phase;
  /// Minus the angular frequency times the travel time. Its gradient gives the rays.
  std::vector<double> carrier;
  /// One vector for each component, in `Problem::displacement_unit`; none without solids.
  std::vector<std::vector<Complex>> displacement;
};
} // namespace amphase
