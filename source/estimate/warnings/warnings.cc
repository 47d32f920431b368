#include "estimate/warnings/warnings.h"

#include "base/text.h"
#include "estimate/boundary_errors.h"
#include "estimate/warnings/duct_ends.h"
#include "estimate/warnings/endless_solids.h"
#include "estimate/warnings/model_range.h"
#include "geometry/surroundings/surroundings.h"
#include "geometry/surroundings/symmetry.h"
#include "model/incident_waves/plane.h"
#include "problem/features/features.h"

#include <algorithm>

namespace amphase
{
std::vector<std::string> find_warnings(const SolverInput &input, const CoarseMesh &mesh,
                                       const Wave &wave)
{
  const Problem &problem = *wave.problem;
  std::vector<std::string> warnings;
  const auto add = [&](const std::vector<std::string> &more)
  {
    for (const std::string &warning : more)
      if (std::find(warnings.begin(), warnings.end(), warning) == warnings.end())
        warnings.push_back(warning);
  };
  add(boundary_warnings(wave, mesh, input.settings.tolerance));
  add(model_range_warnings(problem, *wave.space));
  add(duct_end_warnings(wave, input.settings.tolerance));
  add(endless_solid_warnings(problem, input.usual_mesh));
  add(symmetry_warnings(input.usual_mesh, input.model, problem.frequency));
  // A symmetry plane may suit one aspect and not the next.
  if (problem.surroundings.copies != 1)
    for (const double angle : input.model.aspect_angles)
    {
      Model turned = input.model;
      turned.incident_wave = unit_wave_at_aspect(angle);
      add(symmetry_warnings(input.usual_mesh, turned, problem.frequency));
    }
  if (const std::string wall =
          find_cut_off_reflector(input.usual_mesh, input.model, problem.frequency);
      !wall.empty())
    warnings.push_back(
        "The boundary " + in_quotes(wall) +
        " reflects the incident wave only where it is meshed, so this is the field of a finite "
        "patch. Only flat walls go on for ever: those that are rigid or pressure-release, and "
        "under a plane wave that comes down, one with an impedance.");
  for (const std::size_t boundary : wave.load->features().silent_boundaries())
    warnings.push_back("What drives the boundary " + in_quotes(mesh.boundary_names[boundary]) +
                       " is zero wherever it was sampled. A patch must lie on the boundary, and be "
                       "wider than 1/" +
                       format_number(1. / Features::narrowest_share(problem.dim - 1)) +
                       " of the model. Give a narrower one a boundary of its own.");
  return warnings;
}
} // namespace amphase
