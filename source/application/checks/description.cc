#include "application/checks/description.h"

#include "base/memory.h"
#include "base/text.h"
#include "control/loads/shared_solve.h"
#include "control/memory_forecast.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/model_check.h"
#include "postprocess/errors/goal_names.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// What elements of high degree need, in the forecast for a field that is resolved everywhere.
constexpr double nodes_per_wavelength = 6.;

struct Range
{
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  void include(const double value)
  {
    least = std::min(least, value);
    most = std::max(most, value);
  }
  std::string text(const int digits = 5) const
  {
    const std::string low = format_number(least, digits);
    const std::string high = format_number(most, digits);
    return low == high ? low : low + " to " + high;
  }
};

Range frequency_range(const Case &the_case)
{
  Range range;
  for (const double frequency : the_case.frequencies)
    range.include(frequency);
  return range;
}

/// A region's fluid at the highest frequency.
struct FluidRanges
{
  Range sound_speed;
  Range density;
  Range attenuation;
  /// Infinite for a solid.
  double shortest_wavelength = HUGE_VAL;
};

FluidRanges fluid_ranges(const Case &the_case, const MeshSamples &samples, const std::size_t region)
{
  FluidRanges ranges;
  const double frequency = frequency_range(the_case).most;
  if (const auto medium = medium_of(the_case.model, the_case.mesh.region_names[region]))
    for (const Point &position : samples.regions[region])
    {
      const MediumValue value = medium->at(position, frequency);
      ranges.sound_speed.include(2. * pi * frequency / value.wavenumber.real());
      ranges.density.include(value.density.real());
      ranges.attenuation.include(std::abs(value.wavenumber.imag()) * 20. / std::log(10.));
    }
  ranges.shortest_wavelength = ranges.sound_speed.least / frequency;
  return ranges;
}

std::string describe_region(const Case &the_case, const MeshSamples &samples,
                            const std::size_t region)
{
  const std::string &name = the_case.mesh.region_names[region];
  const auto medium = medium_of(the_case.model, name);
  if (medium == nullptr)
  {
    const Solid &solid = the_case.model.solids.at(name);
    return "Region " + name + ": solid, " + format_number(solid.young_modulus / 1e9) +
           " GPa, Poisson ratio " + format_number(solid.poisson_ratio) + ", " +
           format_number(solid.density) + " kg/m³";
  }
  const FluidRanges ranges = fluid_ranges(the_case, samples, region);
  return "Region " + name + ": " + the_case.types.at(medium.get()) + ", " +
         ranges.sound_speed.text() + " m/s, " + ranges.density.text() + " kg/m³, " +
         ranges.attenuation.text() + " dB/m";
}

std::string describe_goal(const Goal &goal)
{
  const std::string name = "Goal: " + postprocess::goal_name(goal.kind);
  return goal.kind == Goal::Kind::field ? name
                                        : name + ", down to " + format_number(goal.dynamic_range) +
                                              " dB below the largest value";
}

std::vector<std::string> describe_memory(const Case &the_case, const MeshSamples &samples,
                                         const int ranks)
{
  const double program = ranks * resident_memory();
  MemoryForecast first;
  try
  {
    first = forecast_memory(the_case.geometry, the_case.mesh, the_case.model, the_case.settings,
                            frequency_range(the_case).most);
  }
  catch (const SolverError &error)
  {
    return {std::string("Memory: the highest frequency will fail. ") + error.what()};
  }
  double resolved = 0.;
  for (std::size_t region = 0; region < samples.regions.size(); ++region)
    resolved +=
        2. * samples.measures[region] *
        std::pow(nodes_per_wavelength / fluid_ranges(the_case, samples, region).shortest_wavelength,
                 coordinate_count(the_case.dimension));
  const auto most = static_cast<double>(the_case.settings.maximum_unknowns);
  const double each = first.bytes / first.unknowns;
  const auto memory_for = [&](const double unknowns)
  { return format_bytes(program + unknowns * each); };
  return {"Memory, at about " + format_number(std::round(each / 1e3)) +
              " kB per unknown, over the ranks that share a frequency:",
          "  " + memory_for(first.unknowns) + " for the " + format_number(first.cells, 15) +
              " cells of the coarsest mesh that is solved",
          "  " + memory_for(std::max(first.unknowns, resolved)) +
              " if every wavelength has to be resolved, as for standing waves",
          "  " + memory_for(most) + " at the Maximum unknowns of " + format_number(most, 15)};
}
} // namespace

std::vector<std::string> describe_briefly(const Case &the_case, const MeshSamples &samples)
{
  const Range frequencies = frequency_range(the_case);
  double wavelength = HUGE_VAL;
  for (std::size_t region = 0; region < samples.regions.size(); ++region)
    wavelength = std::min(wavelength, fluid_ranges(the_case, samples, region).shortest_wavelength);
  std::vector<std::string> metres;
  std::vector<std::string> wavelengths;
  for (unsigned int axis = 0; axis < coordinate_count(the_case.dimension); ++axis)
  {
    metres.push_back(format_number(samples.size[axis], 4));
    wavelengths.push_back(format_number(samples.size[axis] / wavelength, 4));
  }
  const std::size_t count = the_case.frequencies.size();
  const char *const dimension = the_case.dimension == Dimension::planar    ? "2D"
                                : the_case.dimension == Dimension::spatial ? "3D"
                                                                           : "axisymmetric";
  return {(count == 1 ? "Frequency: " : "Frequencies: " + std::to_string(count) + " from ") +
              frequencies.text(7) + " Hz",
          std::string("Size: ") + dimension + ", " + join(metres, " x ") + " m, which is " +
              join(wavelengths, " x ") + " wavelengths at " + format_hertz(frequencies.most)};
}

std::vector<std::string> describe_fully(const Case &the_case, const MeshSamples &samples,
                                        const int ranks)
{
  const Model &model = the_case.model;
  std::vector<std::string> lines = describe_briefly(the_case, samples);
  for (std::size_t region = 0; region < samples.regions.size(); ++region)
    lines.push_back(describe_region(the_case, samples, region));
  for (unsigned int boundary = 0; boundary < samples.boundaries.size(); ++boundary)
    lines.push_back("Boundary " + the_case.mesh.boundary_names[boundary] + ": " +
                    the_case.types.at(condition_of(model, the_case.mesh, boundary).get()));
  for (const auto &[name, faces] : the_case.mesh.inner_faces)
    lines.push_back("Inner boundary " + name + ": " +
                    (model.boundaries.count(name) > 0
                         ? the_case.types.at(model.boundaries.at(name).get())
                         : "has no section, so sound passes it freely"));
  for (const PointSource &source : model.sources)
    lines.push_back("Source " + source.name + ": at " + format_point(source.position) + " m");
  if (model.incident_wave)
    lines.push_back("Incident wave: " + the_case.types.at(model.incident_wave.get()));
  if (!model.aspect_angles.empty())
    lines.push_back("Aspect angles: " + std::to_string(model.aspect_angles.size()));
  if (!model.load_cases.empty())
    lines.push_back("Load cases: " + join(model.load_cases));
  if (needs_orders(model, the_case.dimension))
    lines.emplace_back("The drive varies round the axis, so it is solved by azimuthal orders. Each "
                       "rank needs the memory below.");
  lines.push_back("Formulation: " + name_of(the_case.settings.formulation) +
                  ", to a tolerance of " + format_percent(the_case.settings.tolerance, 6));
  lines.push_back(describe_goal(the_case.settings.goal));
  for (const std::string &line : describe_memory(the_case, samples, ranks))
    lines.push_back(line);
  lines.push_back("Output folder: " + the_case.directory);
  return lines;
}
} // namespace amphase
