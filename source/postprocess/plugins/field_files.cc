#include "field/loss_density.h"
#include "postprocess/acoustics.h"
#include "postprocess/files/tables.h"
#include "postprocess/files/vtk_files.h"
#include "postprocess/files/vtu_writer.h"

#include <amphase/base/registry.h>

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
/// Solids have no pressure, and fluids no stress.
void blank(std::vector<double> &values, const std::size_t first)
{
  std::fill(values.begin() + static_cast<std::ptrdiff_t>(first), values.end(), no_value);
}

void append(std::vector<double> &values, const Point &vector)
{
  values.insert(values.end(), vector.components.begin(), vector.components.end());
}

double von_mises_amplitude(const std::array<Complex, 6> &s)
{
  return std::sqrt(0.5 *
                       (std::norm(s[0] - s[1]) + std::norm(s[1] - s[2]) + std::norm(s[2] - s[0])) +
                   3. * (std::norm(s[3]) + std::norm(s[4]) + std::norm(s[5])));
}

class FieldFiles : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Field files", "true",
               "Write the solution on its mesh, as high-order VTU files that field.pvd collects.");
    schema.add("Show layers", "false", "Keep the perfectly matched layers in the field files.");
  }

  FieldFiles(const ParameterSection &parameters, const Context &context)
      : directory(context.directory), reference_pressure(context.reference_pressure),
        is_wanted(parameters.boolean("Field files")),
        shows_layers(parameters.boolean("Show layers")),
        has_incident_wave(context.model.incident_wave != nullptr),
        has_solids(!context.model.solids.empty())
  {
  }

  void evaluate(const Field &whole, const std::size_t index, FrequencyResult &result) const override
  {
    if (!is_wanted)
      return;
    const std::shared_ptr<const Field> section = whole.section();
    const Field &field = section ? *section : whole;
    std::vector<std::size_t> cells;
    for (std::size_t c = 0; c < field.cells().size(); ++c)
      if (shows_layers || !field.cells()[c].is_layer)
        cells.push_back(c);

    const std::string stem = numbered("field", index);
    std::vector<Quantity> all = quantities();
    const std::size_t arrivals = field.arrival_names().size();
    for (std::size_t a = 1; a <= arrivals; ++a)
      for (const char *part : {"_amplitude", "_phase"})
        all.push_back({"arrival_" + std::to_string(a) + part});
    write_parallel_vtu(directory + "/field", stem, field, cells, all,
                       [&](const Location &location, std::vector<double> &values)
                       {
                         append_values(field, location, values);
                         for (std::size_t a = 0; a < arrivals; ++a)
                         {
                           const ArrivalValue own = field.arrival(a, location);
                           values.insert(values.end(), {std::abs(own.pressure), own.phase});
                         }
                       });
    if (field.description().communicator.is_root())
      result.attachments["field file"] = "field/" + stem + ".pvtu";
  }

  void write(const Results &results) const override
  {
    write_collection(directory + "/field", results, "field file");
  }

private:
  std::vector<Quantity> quantities() const
  {
    std::vector<Quantity> all{{"indicator"},     {"region"},       {"amplitude"},
                              {"phase"},         {"level_db"},     {"pressure_real"},
                              {"pressure_imag"}, {"intensity", 3}, {"absorbed_power"}};
    if (has_incident_wave)
      all.insert(all.end(), {{"scattered_amplitude"}, {"scattered_real"}, {"scattered_imag"}});
    if (!has_solids)
      return all;
    all.insert(all.end(), {{"displacement_real", 3}, {"displacement_imag", 3}, {"von_mises"}});
    for (const std::string component : {"xx", "yy", "zz", "xy", "yz", "xz"})
      all.insert(all.end(), {{"stress_" + component + "_real"}, {"stress_" + component + "_imag"}});
    return all;
  }

  void append_values(const Field &field, const Location &location,
                     std::vector<double> &values) const
  {
    const FieldCell &cell = field.cells()[location.cell];
    const FieldValue value = field.value(location);
    values.insert(values.end(), {cell.indicator, static_cast<double>(cell.region)});

    const std::size_t first_of_fluid = values.size();
    const Complex pressure = value.total.pressure;
    const Complex scattered = value.scattered.pressure;
    const double amplitude = std::sqrt(std::norm(pressure));
    values.insert(values.end(),
                  {amplitude, value.phase, pressure_level(amplitude, reference_pressure),
                   pressure.real(), pressure.imag()});
    append(values, mean_intensity(value.total, value.medium, angular_frequency(field)));
    values.push_back(
        cell.is_layer ? 0. : loss_density(value.total, value.medium, angular_frequency(field)));
    if (has_incident_wave)
      values.insert(values.end(), {std::abs(scattered), scattered.real(), scattered.imag()});
    if (cell.is_solid || !is_finite(pressure))
      blank(values, first_of_fluid);
    if (!has_solids)
      return;

    // Displacements stay zero in the fluid, so that a viewer can warp the mesh by them.
    append(values, real_part(value.displacement));
    append(values, imaginary_part(value.displacement));
    const std::size_t first_of_stress = values.size();
    values.push_back(von_mises_amplitude(value.stress));
    for (const Complex component : value.stress)
      values.insert(values.end(), {component.real(), component.imag()});
    if (!cell.is_solid)
      blank(values, first_of_stress);
  }

  std::string directory;
  double reference_pressure;
  bool is_wanted;
  bool shows_layers;
  bool has_incident_wave;
  bool has_solids;
};
} // namespace

AMPHASE_REGISTER(Postprocessor, FieldFiles, "field files",
                 "The solution on its mesh, for ParaView and VisIt.");
} // namespace amphase::postprocess
