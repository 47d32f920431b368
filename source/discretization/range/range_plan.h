#pragma once

#include "discretization/plan.h"
#include "discretization/range/range_needs.h"
#include "discretization/solver_input.h"
#include "geometry/strata/strata.h"
#include "problem/problem.h"

namespace amphase
{
/// The degree of a plan for strata, unless the settings give one.
inline constexpr unsigned int degree_for_strata = 6;

/// Where in strata the sound starts, if that is at one x: at point sources, or on `near`.
std::optional<Point> focus_of(const Strata &strata, const Problem &problem);

/// The `Plan::grazing_factor` with which layers absorb the waves that graze them over that range.
double grazing_factor_for(const Strata &strata, const Problem &problem);

/// A carrier that runs along the range, away from the focus, and a mesh of strata for it. Its cells
/// grow in length and in height as the steep waves die out. Nothing here communicates.
class RangePlan
{
public:
  /// The input's geometry must be strata with a focus. `problem` is at the design frequency.
  RangePlan(const SolverInput &input, const Problem &problem, const Plan &plan);

  /// With the layers, and split as `set_levels` says.
  double cell_count() const { return cells; }
  double unknown_count() const { return unknowns_per_cell * cells; }
  /// False if the limit on the unknowns or the memory is too low even for an aim with no margin.
  bool fits() const { return does_fit; }
  /// True if waves would come back from an end of the range.
  bool has_echo_from_end() const { return comes_back; }
  /// See `Plan::has_flat_waves_only`.
  bool has_flat_waves_only() const { return ends_flat; }

  CoarseMesh mesh() const { return strata.mesh_of(layout); }
  /// Sets `CoarseCell::initial_refinements`, in the layers too.
  void set_levels(CoarseMesh &layered) const;
  double phase_at(double x) const;

private:
  void lay_out(const Problem &problem, const Plan &plan, const RangeNeeds::Aim &aim);
  std::size_t column_at(double x) const;

  const Strata &strata;
  Strata::Layout layout;
  /// For each column, and for each edge.
  std::vector<unsigned int> levels;
  std::vector<double> phases;
  double cells = HUGE_VAL;
  double unknowns_per_cell;
  bool does_fit = false;
  bool ends_flat = false;
  bool comes_back = false;
};
} // namespace amphase
