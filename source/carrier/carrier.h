#pragma once

#include "carrier/seeds.h"
#include "equations/linear_system.h"

namespace amphase
{
/// The phase of the first wave to arrive, smooth enough to carry an envelope.
struct Carrier
{
  /// Nodal. Zero everywhere if nothing sends out waves.
  std::vector<double> phase;
  SeedChoice seed_choice;
  bool has_sources = false;
  /// The mean error of the phase over one cell, in radians, as far as the eikonal equation shows.
  double roughness = 0.;
};

/// Shortest paths from the sources follow the medium and bend round obstacles on any mesh, but are
/// about a percent off. They start Newton's method on the eikonal equation, which is not. It stops
/// at the given `roughness`. Collective.
Carrier compute_carrier(const Problem &problem, const Load &load, LinearSystem &linear,
                        bool whole_boundaries, double roughness);

/// Improves a carrier that comes from a coarser mesh. Collective.
void polish_carrier(const Problem &problem, const Load &load, LinearSystem &linear,
                    double roughness, Carrier &carrier);
} // namespace amphase
