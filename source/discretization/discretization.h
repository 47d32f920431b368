#pragma once

#include "carrier/carrier.h"
#include "discretization/plan.h"
#include "discretization/range/range_plan.h"
#include "discretization/solver_input.h"

namespace amphase
{
/// What a wave is solved on: a mesh with its layers, a degree for each cell, and a carrier. It also
/// holds the input's problem and load at one frequency, as that mesh indexes them. All that changes
/// it is collective.
class Discretization
{
public:
  /// The plan's coarse mesh, not yet refined. `input` must outlive it.
  Discretization(const SolverInput &input, Plan plan, double frequency,
                 Features::SmoothRegions smooth = {});

  const SolverInput &input() const { return given; }
  const Plan &plan() const { return current_plan; }
  /// With the layers.
  const std::shared_ptr<const CoarseMesh> &coarse_mesh() const { return layered; }
  const Mesh &mesh() const { return *adaptive_mesh; }
  const Cells &cells() const { return adaptive_mesh->cells(); }
  const std::shared_ptr<const Problem> &problem() const { return current_problem; }
  /// That or one of its azimuthal orders with stronger layers, for the error estimate.
  std::shared_ptr<const Problem> checking_problem(const Problem &problem) const
  {
    return problem.with(checking_stretching);
  }
  const std::shared_ptr<const Load> &load() const { return current_load; }
  /// Empty until `prepare_carrier`.
  const std::optional<Carrier> &carrier() const { return current_carrier; }

  /// The load of a model that differs from the input's only in what drives it.
  std::shared_ptr<const Load> load_of(const Model &model) const;

  /// The same for another incident wave. It does not communicate.
  Load load_with(std::shared_ptr<const IncidentWave> wave) const
  {
    return current_load->with(std::move(wave), bare);
  }
  /// What the search for thin features need not repeat at a frequency. Collective.
  Features::SmoothRegions smooth_regions(double frequency) const;
  /// False for the pressure form, unless a condition follows the rays.
  bool needs_rays() const;

  /// Makes the carrier, or polishes one that is too rough.
  void prepare_carrier(LinearSystem &system);
  /// Takes a carrier in the mesh's present space.
  void set_carrier(Carrier carrier);

  /// Keeps the mesh, and rescales the carrier.
  void move_to(double frequency);
  /// Keeps the mesh and the carrier, so the plan must have the same degree and proportions.
  void revise(const Plan &plan);
  /// These carry the carrier over, and a wave if one is given.
  void set_degrees(const std::function<unsigned int(const Cell &)> &degree_of,
                   Wave *wave = nullptr);
  /// Takes a mark for each cell.
  void adapt(const std::vector<Mark> &marks, Wave *wave = nullptr);
  /// Moves cells between the ranks, if new degrees have left some with much more work.
  void balance(Wave *wave = nullptr);
  /// Splits cells until none is left that `is_split`.
  void split_while(const std::function<bool(const Cell &)> &is_split, Wave *wave = nullptr);

private:
  Carrier carrier_along_range() const;
  void set_problem(double frequency);
  void set_problem_and_load(double frequency, Features::SmoothRegions smooth);

  const SolverInput &given;
  Plan current_plan;
  std::optional<RangePlan> range;
  CoarseMesh bare;
  std::shared_ptr<const CoarseMesh> layered;
  std::unique_ptr<Mesh> adaptive_mesh;
  std::shared_ptr<const Problem> current_problem;
  LayerStretching checking_stretching;
  std::shared_ptr<const Load> current_load;
  std::optional<Carrier> current_carrier;
};
} // namespace amphase
