#include "base/csv/csv.h"
#include "base/text.h"
#include "field/sampler.h"
#include "field/value_errors.h"
#include "postprocess/acoustics.h"
#include "postprocess/errors/error_bars.h"
#include "postprocess/files/tables.h"
#include "postprocess/sampling/arrivals.h"
#include "postprocess/sampling/transmission_loss.h"

#include <amphase/base/registry.h>

namespace amphase::postprocess
{
namespace
{
/// In one warning. The others are only counted.
constexpr std::size_t most_named_probes = 5;

/// The probes that have no value for one reason.
struct Omission
{
  std::size_t count = 0;
  std::vector<std::string> first_few;
};

class Probes : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Probe file", "",
               "A CSV file of x, y, z in metres. The field at these points, inside or outside the "
               "mesh, goes to probes.csv.");
  }

  Probes(const ParameterSection &parameters, const Context &context)
      : directory(context.directory), reference_pressure(context.reference_pressure),
        has_incident_wave(context.model.incident_wave != nullptr)
  {
    if (!parameters.is_set("Probe file"))
      return;
    const CsvTable table =
        read_csv(parameters.file("Probe file"), coordinate_columns(context.dimension),
                 limits::table_rows, PointRows{context.dimension});
    points = points_in_space(table, context.dimension);
    note_reading(parameters, "Probe file", table);
    for (const std::string &doubt : table.doubts)
      doubts.push_back(table.path + ": " + doubt);
  }

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    if (points.empty())
      return;
    const bool is_root = field.description().communicator.is_root();
    Table table{columns(), {}};
    table.values.reserve(is_root ? points.size() * (table.columns.size() + 1) : 0);
    std::map<Whereabouts, Omission> omissions;
    UncertainValues pressures;

    Sampler sampler(field, true);
    sampler.sample(
        points.size(), [&](const std::size_t i) { return points[i]; },
        [&](const std::size_t i, const Whereabouts where, const Sample &sample)
        {
          pressures.values.push_back(sample.pressure);
          if (is_root)
            add_row(points[i], sample, table.values);
          if (!is_finite(sample.pressure) && ++omissions[where].count <= most_named_probes)
            omissions[where].first_few.push_back(std::to_string(i + 1) + " at " +
                                                 format_point(points[i]));
        });
    pressures.errors = errors_of_pressures(field, points, PressurePart::total, pressures.values);
    const std::vector<double> losses = transmission_losses(field, pressures.values);
    if (!field.arrival_names().empty())
      result.tables["arrivals"] = arrival_table(field, points, reference_pressure);

    if (!is_root)
      return;
    append_column(table, error_column, errors_in_decibels(pressures));
    if (!losses.empty())
      append_column(table, loss_column, losses);
    result.tables["probes"] = std::move(table);
    result.report.warnings.insert(result.report.warnings.end(), doubts.begin(), doubts.end());
    for (const auto &[where, omission] : omissions)
      result.report.warnings.push_back(warning(omission, sampler.explain(where)));
    warn_of_large_errors(field, pressures, "probes.csv", Goal::Kind::probes, result.report);
  }

  void write(const Results &results) const override
  {
    write_tables(directory + "/probes.csv", results, "probes");
    write_tables(directory + "/arrivals.csv", results, "arrivals");
  }

  void add_values_to(Goal &goal) const override
  {
    if (goal.kind == Goal::Kind::probes)
      goal.points.insert(goal.points.end(), points.begin(), points.end());
  }

private:
  std::vector<std::string> columns() const
  {
    std::vector<std::string> names{"x", "y", "z", "real", "imag", "amplitude", "phase", "spl_db"};
    if (has_incident_wave)
      names.insert(names.end(), {"scattered_real", "scattered_imag"});
    names.insert(names.end(), {"velocity_x_real", "velocity_x_imag", "velocity_y_real",
                               "velocity_y_imag", "velocity_z_real", "velocity_z_imag",
                               "intensity_x", "intensity_y", "intensity_z"});
    return names;
  }

  void add_row(const Point &point, const Sample &sample, std::vector<double> &values) const
  {
    const double amplitude = std::abs(sample.pressure);
    values.insert(values.end(),
                  {point[0], point[1], point[2], sample.pressure.real(), sample.pressure.imag(),
                   amplitude, sample.phase, pressure_level(amplitude, reference_pressure)});
    if (has_incident_wave)
      values.insert(values.end(), {sample.scattered.real(), sample.scattered.imag()});
    for (const Complex component : sample.velocity.components)
      values.insert(values.end(), {component.real(), component.imag()});
    const Point intensity = mean_intensity(sample.pressure, sample.velocity);
    values.insert(values.end(), intensity.components.begin(), intensity.components.end());
  }

  static std::string warning(const Omission &omission, const std::string &place)
  {
    const std::size_t unnamed = omission.count - omission.first_few.size();
    return (omission.count == 1 ? "Probe " : "Probes ") + join(omission.first_few) +
           (unnamed > 0 ? " and " + std::to_string(unnamed) + " more" : "") +
           (omission.count == 1 ? " lies " : " lie ") + place + ", so probes.csv has nan there.";
  }

  std::string directory;
  double reference_pressure;
  bool has_incident_wave;
  std::vector<Point> points;
  std::vector<std::string> doubts;
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Probes, "probes",
                 "Pressure, particle velocity and intensity at given points.");
} // namespace amphase::postprocess
