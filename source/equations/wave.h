#pragma once

#include "mesh/space.h"
#include "problem/load.h"

#include <amphase/discretization/settings.h>

namespace amphase
{
/// One value at one node. Slot 0 is the fluid's, and slots 1 to 3 are the displacement's.
struct NodeSlot
{
  int node = 0;
  unsigned int slot = 0;
};

/// One problem's solution for one load, as nodal vectors of one space. The pressure is the load's
/// known field plus `amplitude` · exp(i `phase`).
///
/// The formulations differ only in which of the two are unknown:
///
///     pressure          a complex amplitude; the phase is zero
///     envelope          a complex amplitude; the phase is given
///     amplitude-phase   a real amplitude, and the phase
struct Wave
{
  /// No pressure and no displacement, on the carrier's phase.
  static Wave at_rest(Formulation formulation, std::shared_ptr<const Problem> problem,
                      std::shared_ptr<const Load> load, std::shared_ptr<const Space> space,
                      std::vector<double> carrier);

  /// The same in another space on the same mesh.
  Wave embedded_in(const std::shared_ptr<const Space> &other) const;
  /// The same with a complex amplitude on its own phase, whose equations are linear.
  Wave with_frozen_phase() const;

  /// True if the phase follows rays, along which the equations transport the amplitude.
  bool has_phase() const { return formulation != Formulation::pressure; }
  /// True if the phase is among the unknowns.
  bool is_polar() const { return formulation == Formulation::amplitude_phase; }
  /// In a layer the amplitude dies out, and with it the phase's meaning, so there the amplitude is
  /// complex and the phase is frozen.
  bool is_polar(const int node) const { return is_polar() && space->is_physical[node] > 0.; }

  /// True if the elements carry nothing in a cell. Its residual is then what the load gives it.
  bool rests_in(std::size_t c) const;

  /// A change of a polar value is δA + iA δφ. After these two, call `make_continuous`.
  void add(const NodeSlot &at, Complex change);
  /// `value` is the complex amplitude on the present phase.
  void prescribe(const NodeSlot &at, Complex value);
  void make_continuous();

  Formulation formulation = Formulation::envelope;
  std::shared_ptr<const Problem> problem;
  std::shared_ptr<const Load> load;
  std::shared_ptr<const Space> space;
  /// Real and positive where `is_polar`.
  std::vector<Complex> amplitude;
  std::vector<double> phase;
  /// Minus the angular frequency times the travel time. Its gradient gives the rays.
  std::vector<double> carrier;
  /// One vector for each component, in `Problem::displacement_unit`; none without solids.
  std::vector<std::vector<Complex>> displacement;
};
} // namespace amphase
