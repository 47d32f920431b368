#include "estimate/warnings/endless_solids.h"

#include "base/text.h"
#include "geometry/matching/solid_ends.h"
#include "model/elastic_waves.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// A smaller kink reflects less than the usual tolerance.
constexpr double least_kink = 2. * pi / 180.;
/// The shear wave's phase across a guide below which its modes all run forward. Those of a plate
/// that is held on one side turn back first, a little above this.
constexpr double narrow_guide = 2.5;
/// The same across a plate with so many modes that they are not searched.
constexpr double thick_plate = 200.;
/// Of the model's diagonal: how far a wave in its middle has to go to a layer, at most.
constexpr double longest_path = 0.5;

constexpr const char *remedy =
    " End the solid within the mesh, in long regions of rising Loss factor.";

std::string subject_of(const SolidEnd &end, const CoarseMesh &mesh)
{
  return "The solid " + in_quotes(mesh.region_names[*end.regions.begin()]) + " at the pml " +
         in_quotes(mesh.boundary_names[end.boundary]);
}

double largest_shear_wavenumber(const SolidEnd &end, const Problem &problem)
{
  double largest = 0.;
  for (const unsigned int region : end.regions)
    largest = std::max(
        largest,
        shear_wavenumber(problem.solids[region].value(), problem.angular_frequency).real());
  return largest;
}

/// Whether a Lamb wave that starts `path` before the layer comes back stronger than it left. Empty
/// unless the end is that of a plate whose modes can be searched.
std::optional<bool> amplifies_lamb_wave(const SolidEnd &end, const Problem &problem,
                                        const double path)
{
  if (!end.plate_thickness ||
      largest_shear_wavenumber(end, problem) * *end.plate_thickness > thick_plate)
    return {};
  const LayerStretching &layer = problem.stretching;
  const double stretch = layer.total_decay / layer.wavenumber;
  const Complex way(path + layer.thickness + layer.real_share * stretch, -stretch);
  const std::vector<Complex> waves =
      backward_lamb_waves(problem.solids[*end.regions.begin()].value(), *end.plate_thickness,
                          problem.angular_frequency);
  return std::any_of(waves.begin(), waves.end(),
                     [&](const Complex wavenumber) { return (wavenumber * way).imag() > 0.; });
}
} // namespace

std::vector<std::string> endless_solid_warnings(const Problem &problem, const CoarseMesh &mesh)
{
  std::vector<std::string> warnings;
  for (const SolidEnd &end : find_solid_ends(problem.model, mesh))
  {
    if (end.kink > least_kink)
      warnings.push_back(subject_of(end, mesh) +
                         " goes on at right angles to that boundary, which bends its " +
                         "surface by " + format_number(end.kink * 180. / pi, 2) +
                         " degrees. Let the boundary cut the solid squarely.");
    const bool is_wide =
        end.is_guide && largest_shear_wavenumber(end, problem) * end.width > narrow_guide;
    if (amplifies_lamb_wave(end, problem, 0.).value_or(is_wide))
      warnings.push_back(subject_of(end, mesh) +
                         " may carry backward waves at this frequency. A pml cannot absorb those, "
                         "so the result may be far off, and the error estimate "
                         "leaves that out." +
                         remedy);
  }
  return warnings;
}

std::string backward_wave_failure(const Problem &problem, const CoarseMesh &mesh)
{
  for (const SolidEnd &end : find_solid_ends(problem.model, mesh))
    if (amplifies_lamb_wave(end, problem, longest_path * problem.diameter).value_or(false))
      return subject_of(end, mesh) +
             " is a plate that carries a backward Lamb wave at this frequency, which a pml cannot "
             "absorb." +
             remedy;
  return {};
}
} // namespace amphase
