#include "base/text.h"
#include "field/sampler.h"
#include "postprocess/acoustics.h"
#include "postprocess/files/vtk_files.h"
#include "postprocess/sampling/extent.h"

#include <amphase/base/registry.h>

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
/// Rank 0 holds the whole grid, at up to 20 bytes for each point.
constexpr double most_points = 2e7;
/// Along the longest side, so that long waves get a smooth picture too.
constexpr double fewest_intervals = 64.;

class GridFiles : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Grid", "false",
               "Sample the pressure on a regular grid that shows the waves, as VTI files that "
               "grid.pvd collects. A grid of more than 20 million points is left out, with a "
               "warning.");
    schema.add("Grid intensity", "false",
               "Also sample the mean intensity, and the power that each volume absorbs.");
    schema.add("Grid points per wavelength", "8", "Of the shortest wave in the fluid.");
    schema.add("Grid lower corner", "",
               "With the upper corner, the grid's box in metres. It may reach beyond the mesh, and "
               "may be flat. Without corners, the grid covers the mesh.");
    schema.add("Grid upper corner", "", "See `Grid lower corner`.");
  }

  GridFiles(const ParameterSection &parameters, const Context &context)
      : directory(context.directory), reference_pressure(context.reference_pressure),
        is_wanted(parameters.boolean("Grid")), has_intensity(parameters.boolean("Grid intensity")),
        density(parameters.positive_number("Grid points per wavelength"))
  {
    for (const char *key :
         {"Grid intensity", "Grid points per wavelength", "Grid lower corner", "Grid upper corner"})
      if (parameters.is_set(key) && !parameters.is_set("Grid"))
        parameters.fail(key, "it has no effect without `Grid = true`.");
    if (!parameters.is_set("Grid lower corner") && !parameters.is_set("Grid upper corner"))
      return;
    box = {parameters.point_in_space("Grid lower corner", context.dimension),
           parameters.point_in_space("Grid upper corner", context.dimension)};
    for (unsigned int d = 0; d < 3; ++d)
      if (box->upper[d] < box->lower[d])
        parameters.fail("Grid upper corner", "it has a coordinate below that of the lower corner.");
  }

  void evaluate(const Field &whole, const std::size_t index, FrequencyResult &result) const override
  {
    if (!is_wanted)
      return;
    const std::shared_ptr<const Field> section = box ? nullptr : whole.section();
    const Field &field = section ? *section : whole;
    const Communicator &communicator = field.description().communicator;
    const std::optional<Lattice> lattice = lattice_for(field, result.report.warnings);
    if (!lattice)
      return;

    const PointArrays arrays = sample(field, *lattice, result.report.warnings);
    const std::string name = "grid/" + numbered("grid", index) + ".vti";
    communicator.fail_together(
        [&]
        {
          if (!communicator.is_root())
            return;
          write_image_data(directory + "/" + name, *lattice, arrays);
          result.attachments["grid file"] = name;
        });
  }

  void write(const Results &results) const override
  {
    write_collection(directory + "/grid", results, "grid file");
  }

private:
  std::optional<Lattice> lattice_for(const Field &field, std::vector<std::string> &warnings) const
  {
    const Box extent = box ? *box : extent_of(field);
    const Point sides = extent.upper - extent.lower;
    const double longest = std::max({sides[0], sides[1], sides[2]});
    const double per_metre = std::max(density * largest_wavenumber(field) / (2. * pi),
                                      longest > 0. ? fewest_intervals / longest : 0.);
    Point intervals;
    for (unsigned int d = 0; d < 3; ++d)
      intervals[d] = std::max(0., std::ceil(sides[d] * per_metre - 1e-6));

    const double size = (intervals[0] + 1.) * (intervals[1] + 1.) * (intervals[2] + 1.);
    if (size > most_points)
    {
      warnings.push_back("The grid is left out: it would have " + format_number(size, 2) +
                         " points, and the limit is 20 million. Give `Grid lower corner` and `Grid "
                         "upper corner` for a smaller or a flat box.");
      return {};
    }
    Lattice lattice;
    lattice.origin = extent.lower;
    for (unsigned int d = 0; d < 3; ++d)
      if (intervals[d] > 0.)
      {
        lattice.counts[d] = static_cast<std::size_t>(intervals[d]) + 1;
        lattice.spacing[d] = sides[d] / intervals[d];
      }
    return lattice;
  }

  PointArrays sample(const Field &field, const Lattice &lattice,
                     std::vector<std::string> &warnings) const
  {
    PointArrays arrays{{"pressure_real", {}}, {"pressure_imag", {}}, {"level_db", {}}};
    const bool has_wave = field.description().model.incident_wave != nullptr;
    if (has_wave)
      arrays.insert(arrays.end(), {{"scattered_real", {}}, {"scattered_imag", {}}});
    if (has_intensity)
      for (const char *name : {"intensity_x", "intensity_y", "intensity_z", "absorbed_power"})
        arrays.push_back({name, {}});
    std::vector<double> values;

    const bool is_root = field.description().communicator.is_root();
    bool has_unreachable = false;
    Sampler sampler(field, box.has_value());
    sampler.sample(
        lattice.size(), [&](const std::size_t i) { return lattice.point(i); },
        [&](std::size_t, const Whereabouts where, const Sample &sample)
        {
          has_unreachable = has_unreachable || where == Whereabouts::unreachable;
          values = {sample.pressure.real(), sample.pressure.imag(),
                    pressure_level(std::abs(sample.pressure), reference_pressure)};
          if (has_wave)
            values.insert(values.end(), {sample.scattered.real(), sample.scattered.imag()});
          const Point intensity = mean_intensity(sample.pressure, sample.velocity);
          values.insert(values.end(), {intensity[0], intensity[1], intensity[2], sample.heating});
          for (std::size_t a = 0; is_root && a < arrays.size(); ++a)
            arrays[a].second.push_back(static_cast<float>(values[a]));
        });
    if (box && has_unreachable)
      warnings.push_back("Part of the grid lies " + sampler.explain(Whereabouts::unreachable) +
                         ".");
    return arrays;
  }

  std::string directory;
  double reference_pressure;
  bool is_wanted;
  bool has_intensity;
  double density;
  std::optional<Box> box;
};
} // namespace

AMPHASE_REGISTER(Postprocessor, GridFiles, "grid", "The pressure on a regular grid.");
} // namespace amphase::postprocess
