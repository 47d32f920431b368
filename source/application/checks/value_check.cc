#include "application/checks/value_check.h"

#include "base/no_value.h"
#include "base/text.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/model_check.h"
#include "geometry/surroundings/surroundings.h"
#include "model/azimuth/harmonic.h"
#include "model/tables/tabulated.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// Samples checked at a sweep's ends, and between. More there would slow a long sweep's start.
constexpr std::size_t points_at_ends = 100000U;
constexpr std::size_t points_between = 10U;

[[noreturn]] void refuse(const std::string &cause, const Point &position, const double frequency)
{
  throw InputError(cause + " at " + format_point(position) + " m and " + format_number(frequency) +
                   " Hz.");
}

/// Plugins need not check their own values. Empirical laws for absorbers, Miki's among them, give a
/// lossy density a negative real part at low frequencies.
bool is_physical(const MediumValue &value)
{
  return is_finite(value.wavenumber) && is_finite(value.density) && value.wavenumber.real() > 0. &&
         value.wavenumber.imag() <= 0. && (value.density.real() > 0. || value.density.imag() < 0.);
}

bool has_finite_data(const BoundaryCondition &condition, const BoundaryPoint &point)
{
  if (const auto *pressure = dynamic_cast<const PressureCondition *>(&condition))
    return is_finite(pressure->pressure(point).value());
  if (const auto *robin = dynamic_cast<const RobinCondition *>(&condition))
    return is_finite(robin->coefficient(point)) && is_finite(robin->source(point).value());
  const auto *solid = dynamic_cast<const SolidCondition *>(&condition);
  return solid == nullptr ||
         std::isfinite(length(solid->traction(point)) + length(solid->displacement(point)));
}

void check_position(const PointSource &source, const Case &the_case)
{
  const CoarseMesh &mesh = the_case.mesh;
  for (const CoarseCell &cell : mesh.cells)
    if (medium_of(the_case.model, mesh.region_names[cell.region]) != nullptr &&
        may_hold(cell, mesh, in_model_coordinates(source.position, mesh.dimension)))
      return;
  throw InputError("Source " + source.name + "/Position: " + format_point(source.position) +
                   " m is not in the fluid. It is in metres, whatever the mesh's unit.");
}

struct ValueCheck
{
  const Case &the_case;
  const MeshSamples &samples;
  double frequency;
  std::size_t most_points;

  void check_region(const std::size_t region) const
  {
    const std::string &name = the_case.mesh.region_names[region];
    const auto medium = medium_of(the_case.model, name);
    const auto *const table = dynamic_cast<const Tabulated *>(medium.get());
    const std::vector<Point> &points = samples.regions[region];
    for (std::size_t i = 0; medium != nullptr && i < points.size();
         i += points.size() / most_points + 1)
    {
      if (table != nullptr)
        table->check_fit(points[i], length(samples.size));
      if (!is_physical(medium->at(points[i], frequency)))
        refuse("The medium of the region " + in_quotes(name) + " is not physical", points[i],
               frequency);
      if (the_case.model.exact_solution)
        the_case.model.exact_solution(points[i], frequency);
    }
  }

  void check_boundary(const unsigned int boundary) const
  {
    const std::string name = in_quotes(the_case.mesh.boundary_names[boundary]);
    const auto condition = condition_of(the_case.model, the_case.mesh, boundary);
    const auto *const table = dynamic_cast<const Tabulated *>(condition.get());
    const std::vector<MeshSamples::FacePoint> &points = samples.boundaries[boundary];
    for (std::size_t i = 0; i < points.size(); i += points.size() / most_points + 1)
    {
      const auto &[position, normal, region] = points[i];
      const auto medium = medium_of(the_case.model, the_case.mesh.region_names[region]);
      const MediumValue value = medium != nullptr ? medium->at(position, frequency) : MediumValue();
      if (table != nullptr)
        table->check_fit(position, length(samples.size));
      const BoundaryPoint point{position, normal,  frequency, the_case.dimension,
                                value,    -normal, 0.};
      if (!has_finite_data(*condition, point))
        refuse("The data of the boundary " + name + " are not finite", position, frequency);
      if (hides_source(*condition, point))
        refuse("The plugin of the boundary " + name +
                   " returns false from is_driven, but has a source",
               position, frequency);
    }
  }

  void check_incident_wave(const IncidentWave &wave) const
  {
    // A geometry may name a region that has no cells.
    const Point &position = samples.regions[the_case.mesh.cells.front().region].front();
    const MediumValue background = the_case.model.background->at(position, frequency);
    if (!is_finite(wave.at(position, frequency, background).pressure))
      refuse("The incident wave is not finite", position, frequency);
  }
};
} // namespace

void check_values(const Case &the_case, const MeshSamples &samples)
{
  for (const PointSource &source : the_case.model.sources)
    check_position(source, the_case);

  const std::vector<double> &frequencies = the_case.frequencies;
  const auto [lowest, highest] = std::minmax_element(frequencies.begin(), frequencies.end());
  for (const double frequency : frequencies)
  {
    const bool is_extreme = frequency == *lowest || frequency == *highest;
    const ValueCheck check{the_case, samples, frequency,
                           is_extreme ? points_at_ends : points_between};
    for (std::size_t region = 0; region < samples.regions.size(); ++region)
      check.check_region(region);
    for (unsigned int boundary = 0; boundary < samples.boundaries.size(); ++boundary)
      check.check_boundary(boundary);
    if (the_case.model.incident_wave)
      check.check_incident_wave(*the_case.model.incident_wave);
    if (the_case.model.incident_wave && is_extreme)
      find_surroundings(the_case.mesh, the_case.model, frequency);
  }
}
} // namespace amphase
