#pragma once

#include "control/arrivals/origins.h"
#include "discretization/solver_input.h"
#include "problem/problem.h"

namespace amphase
{
/// A model taken apart into its origins and reflectors. Each arrival keeps at most one reflector,
/// and passes through the others. A wall is opened by a layer behind it. A body cannot be, so with
/// bodies each arrival has a geometry of its own that covers the model's.
///
/// Nothing here communicates.
class Scene
{
public:
  /// An origin, and what becomes of its wave.
  struct Family
  {
    Origin origin;
    /// The reflectors that answer it and its echoes. All other walls are part of each arrival.
    std::vector<std::size_t> reflectors;
    /// The one of those that the origin lies on or beside.
    std::optional<std::size_t> host;
  };

  /// `problem` is the input's on its usual mesh. Both must outlive the scene.
  Scene(const SolverInput &input, const Problem &problem);

  const std::vector<Family> &families() const { return found_families; }
  const std::vector<Reflector> &reflectors() const { return found_reflectors; }
  const CoarseMesh &mesh() const { return whole; }

  /// For the wave that comes straight from the origin.
  SolverInput direct(const Family &family) const;
  /// For an echo. `answer` gives each of the reflector's conditions its datum.
  using Answer = std::function<std::shared_ptr<const BoundaryCondition>(
      const std::shared_ptr<const BoundaryCondition> &)>;
  SolverInput echo(const Family &family, std::size_t reflector, const Answer &answer) const;

private:
  void gather_round_bodies(Reflectors found);
  void gather_between_walls(const Reflectors &found);
  bool is_apart(double distance) const;
  /// With nothing that drives it, and one reflector of the family, or none.
  SolverInput stage(const Family &family, std::optional<std::size_t> own) const;

  const SolverInput &input;
  const Problem &problem;
  CoarseMesh whole;
  /// The first boundary with a layer, if there is one.
  int layered = no_boundary;
  bool has_covers = false;
  std::vector<Reflector> found_reflectors;
  std::vector<Family> found_families;
};
} // namespace amphase
