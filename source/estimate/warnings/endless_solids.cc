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

/// True if the wave comes back from the layer's end stronger than it went in.
bool is_amplified(const Complex wavenumber, const LayerStretching &layer)
{
  const double stretch = layer.total_decay / layer.wavenumber;
  return (wavenumber * Complex(layer.thickness + layer.real_share * stretch, -stretch)).imag() > 0.;
}

/// Empty if the layer absorbs all waves of the guide.
std::string doubt_about_guide(const SolidEnd &end, const Problem &problem)
{
  double shear = 0.;
  for (const unsigned int region : end.regions)
    shear = std::max(
        shear, shear_wavenumber(problem.solids[region].value(), problem.angular_frequency).real());
  if (!end.plate_thickness || shear * *end.plate_thickness > thick_plate)
    return shear * end.width > narrow_guide ? "is so wide that it may carry backward waves" : "";
  const std::vector<Complex> waves =
      backward_lamb_waves(problem.solids[*end.regions.begin()].value(), *end.plate_thickness,
                          problem.angular_frequency);
  return std::any_of(waves.begin(), waves.end(),
                     [&](const Complex wave) { return is_amplified(wave, problem.stretching); })
             ? "is a plate that carries a backward Lamb wave at this frequency"
             : "";
}
} // namespace

std::vector<std::string> endless_solid_warnings(const Problem &problem, const CoarseMesh &mesh)
{
  std::vector<std::string> warnings;
  for (const SolidEnd &end : find_solid_ends(problem.model, mesh))
  {
    const std::string subject = "The solid " + in_quotes(mesh.region_names[*end.regions.begin()]) +
                                " at the pml " + in_quotes(mesh.boundary_names[end.boundary]);
    if (end.kink > least_kink)
      warnings.push_back(subject + " goes on at right angles to that boundary, which bends its " +
                         "surface by " + format_number(end.kink * 180. / pi, 2) +
                         " degrees. Let the boundary cut the solid squarely.");
    if (const std::string doubt = end.is_guide ? doubt_about_guide(end, problem) : "";
        !doubt.empty())
      warnings.push_back(
          subject + " " + doubt +
          ". A pml cannot absorb such a wave, so the result may be far off, and the error estimate "
          "leaves that out. End the solid within the mesh, in long regions of rising Loss factor.");
  }
  return warnings;
}
} // namespace amphase
