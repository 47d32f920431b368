#pragma once

#include <amphase/model/boundary_condition.h>
#include <amphase/model/incident_wave.h>
#include <amphase/model/medium.h>
#include <amphase/model/point_source.h>
#include <amphase/model/solid.h>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace amphase
{
/// The physics of a case, tied to a geometry by the names of its regions and boundaries.
struct Model
{
  /// The fluid of every region that `media` and `solids` do not name.
  std::shared_ptr<const Medium> background;
  std::map<std::string, std::shared_ptr<const Medium>> media;
  std::map<std::string, Solid> solids;
  std::map<std::string, std::shared_ptr<const BoundaryCondition>> boundaries;
  /// Optional. It needs a uniform `background`.
  std::shared_ptr<const IncidentWave> incident_wave;
  std::vector<PointSource> sources;
  /// Optional: the exact pressure at a point and frequency, for refinement studies. With an
  /// incident wave, the scattered pressure.
  std::function<Complex(const Point &, double)> exact_solution;

  /// Names of driven boundaries and of sources, for `Solver::solve_load_cases`.
  std::vector<std::string> load_cases = {};

  /// In degrees. For each angle a, `Field::echoes` has that of a plane wave along (sin a, cos a,
  /// 0). They need an incident wave, which is what the field itself shows, and no other drive.
  std::vector<double> aspect_angles = {};

  /// True if a ground with an impedance reflects a plane incident wave only where it is meshed.
  bool has_finite_ground = false;
};
} // namespace amphase
