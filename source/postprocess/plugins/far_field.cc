#include "base/text.h"
#include "field/sampler.h"
#include "field/value_errors.h"
#include "model/azimuth/revolution.h"
#include "postprocess/acoustics.h"
#include "postprocess/files/frd_files.h"
#include "postprocess/sampling/directivity.h"

#include <amphase/base/registry.h>

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
/// In radii of the model. An origin that is further away was probably forgotten.
constexpr double farthest_origin = 100.;
/// For an axis nearer to x than this cosine, plane 0 leans towards y, which is better conditioned.
constexpr double largest_axis_cosine = 0.9;
/// In degrees. Finer steps cost more than the solve, since each direction is an integral.
constexpr double finest_polar_step = 0.01;
constexpr double finest_balloon_step = 0.5;

/// In degrees: the angle from the axis, and the roll round it.
using Bearing = std::array<double, 2>;

PolarFrame read_frame(const ParameterSection &parameters, const Dimension dimension)
{
  PolarFrame frame;
  if (parameters.is_set("Far field origin"))
    frame.origin = parameters.point_in_space("Far field origin", dimension);
  frame.axis[dimension == Dimension::spatial ? 2 : dimension == Dimension::planar ? 0 : 1] = 1.;
  if (parameters.is_set("Far field axis"))
    frame.axis = parameters.point_in_space("Far field axis", dimension);
  if (length(frame.axis) == 0.)
    parameters.fail("Far field axis", "it must not be zero.");
  frame.axis = frame.axis / length(frame.axis);

  if (dimension == Dimension::planar)
    frame.sides[0] = {-frame.axis[1], frame.axis[0]};
  else
  {
    const Point towards =
        std::abs(frame.axis[0]) < largest_axis_cosine ? Point(1., 0.) : Point(0., 1.);
    const Point side = towards - dot(towards, frame.axis) * frame.axis;
    frame.sides[0] = side / length(side);
  }
  frame.sides[1] = cross(frame.axis, frame.sides[0]);

  return frame;
}

void summarize(const Field::Description &description, const Dimension dimension,
               const Directivity &directivity, FrequencyResult &result)
{
  const auto keep = [&](const std::string &name, const double value)
  {
    if (std::isfinite(value))
      result.values[name] = value;
    else
      result.report.warnings.push_back("There is no " + name +
                                       ": its direction is silent, or behind a mirror.");
  };
  const auto keep_level = [&](const std::string &stem, const double level, const double error)
  {
    keep(stem + "_db", level);
    if (std::isfinite(level))
      result.values[stem + "_error_db"] = error;
  };
  if (description.model.incident_wave)
  {
    const auto [level, error] = directivity.target_strength();
    keep_level("target_strength", level, error);
    return;
  }
  const Directivity::Indices indices = directivity.indices();
  const Directivity::Indices errors = directivity.errors_of(indices);
  keep_level("directivity_index", indices.meshed, errors.meshed);
  if (description.surroundings.copies > 1)
    keep_level("whole_body_directivity_index", indices.whole_body, errors.whole_body);
  keep("beamwidth", directivity.beamwidth(0.));
  if (dimension == Dimension::spatial)
    keep("beamwidth_plane_90", directivity.beamwidth(90.));
}

class FarField : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Far field", "none",
               "`polars` writes polars.csv, and adds directivity index, beamwidth and target "
               "strength to the summary. `balloon` also writes balloon.csv, for the whole sphere.");
    schema.add("Far field distance", "",
               "The radius of polars and balloon, in metres. If empty, they are taken at infinity "
               "and scaled back to 1 m.");
    schema.add("Far field origin", "", "The centre of polars and balloon; by default the origin.");
    schema.add("Far field axis", "",
               "The direction of 0°. By default x in 2D, y when axisymmetric, and z in 3D.");
    schema.add("Angle step", "5", "Between the directions of polars and balloon, in degrees.");
    schema.add(
        "Far field sides", "meshed",
        "`meshed` leaves out the directions behind a `symmetry` plane, and `both` has them.");
    schema.add("Remove delay", "false",
               "Take the time of flight over `Far field distance` out of the phase.");
    schema.add("FRD files", "false",
               "Also write the polars as one frequency response per angle, in the folder frd.");
  }

  FarField(const ParameterSection &parameters, const Context &context)
      : directory(context.directory), reference_pressure(context.reference_pressure),
        kind(parameters.choice("Far field", {"none", "polars", "balloon"})),
        frame(read_frame(parameters, context.dimension)),
        dimension(context.dimension == Dimension::axisymmetric &&
                          !(frame.is_coaxial() && is_symmetric_about_axis(context.model))
                      ? Dimension::spatial
                      : context.dimension),
        step(parameters.positive_number("Angle step")),
        sides(parameters.choice("Far field sides", {"meshed", "both"}) == "both" ? Sides::whole_body
                                                                                 : Sides::meshed),
        removes_delay(parameters.boolean("Remove delay")),
        writes_frd(parameters.boolean("FRD files"))
  {
    if (parameters.is_set("Far field distance"))
      distance = parameters.positive_number("Far field distance");
    for (const char *key : {"Far field distance", "Far field origin", "Far field axis",
                            "Far field sides", "Angle step", "Remove delay", "FRD files"})
      if (parameters.is_set(key) && !parameters.is_set("Far field"))
        parameters.fail(key, "it has no effect without `Far field = polars` or `balloon`.");
    if (step < (kind == "balloon" ? finest_balloon_step : finest_polar_step) || step > 90.)
      parameters.fail("Angle step", "it must be from 0.01 (0.5 for a balloon) to 90 degrees.");
    if (kind == "balloon" && context.dimension == Dimension::planar)
      parameters.fail("Far field", "a model in 2D has no balloon; use `polars`.");
    const auto &boundaries = context.model.boundaries;
    if (kind != "none" && std::none_of(boundaries.begin(), boundaries.end(),
                                       [](const auto &entry) { return is_open(*entry.second); }))
      parameters.fail("Far field", "it needs an open boundary, such as one of type `pml`.");
  }

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    if (kind == "none")
      return;
    if (const std::string obstacle = exterior_obstacle(field); !obstacle.empty())
    {
      result.report.warnings.push_back("The far field cannot be found (" + obstacle + ").");
      return;
    }
    const Directivity directivity(field, frame);
    if (const Sphere &model = directivity.sphere();
        length(frame.origin - model.centre) > farthest_origin * model.radius)
      result.report.warnings.push_back(
          "The polars' phases, distances and losses refer to a point " +
          format_number(length(frame.origin - model.centre), 3) +
          " m from the model. Set `Far field origin` to move it.");
    const auto add_table = [&](const std::string &name, const std::vector<Bearing> &bearings)
    {
      const std::vector<Point> directions = directions_of(bearings);
      const UncertainValues pressures =
          distance ? at_distance(field, directions, directivity.medium().wavenumber.real(), result)
                   : directivity.pattern(directions, sides);
      result.tables[name] = tabulate(bearings, pressures);
      warn_of_large_errors(field, pressures, name + ".csv", Goal::Kind::far_field, result.report);
    };
    add_table("polars", polar_bearings());
    if (kind == "balloon")
      add_table("balloon", balloon_bearings());
    summarize(field.description(), dimension, directivity, result);
  }

  void write(const Results &results) const override
  {
    write_tables(directory + "/polars.csv", results, "polars");
    write_tables(directory + "/balloon.csv", results, "balloon");
    if (writes_frd)
      write_frd_files(directory + "/frd", results);
  }

  void add_values_to(Goal &goal) const override
  {
    if (kind == "none" || goal.kind != Goal::Kind::far_field)
      return;
    goal.origin = frame.origin;
    goal.has_both_sides = sides == Sides::whole_body;
    for (const Point &direction : directions_of(distinct_bearings()))
      if (distance)
        goal.points.push_back(frame.origin + *distance * direction);
      else
        goal.directions.push_back(direction);
  }

private:
  int steps_in(const double range) const { return static_cast<int>(range / step + 1e-9); }

  std::vector<Bearing> polar_bearings() const
  {
    std::vector<Bearing> bearings;
    for (int plane = 0; plane <= (dimension == Dimension::spatial ? 90 : 0); plane += 90)
      for (int i = -steps_in(180.); i <= steps_in(180.); ++i)
        bearings.push_back({{i * step, 1. * plane}});
    return bearings;
  }

  std::vector<Bearing> balloon_bearings() const
  {
    std::vector<Bearing> bearings;
    for (int plane = 0; plane <= steps_in(360. - 1e-6); ++plane)
      for (int i = 0; i <= steps_in(180.); ++i)
        bearings.push_back({{i * step, plane * step}});
    return bearings;
  }

  /// Of all that is written; for a body of revolution, those of one meridian.
  std::vector<Bearing> distinct_bearings() const
  {
    std::vector<Bearing> bearings = polar_bearings();
    if (dimension == Dimension::axisymmetric)
      bearings.erase(bearings.begin(), bearings.begin() + steps_in(180.));
    else if (kind == "balloon")
      for (const Bearing &bearing : balloon_bearings())
        bearings.push_back(bearing);
    return bearings;
  }

  std::vector<Point> directions_of(const std::vector<Bearing> &bearings) const
  {
    std::vector<Point> directions;
    directions.reserve(bearings.size());
    for (const auto &[angle, roll] : bearings)
      directions.push_back(frame.direction(angle, roll));
    return directions;
  }

  /// The point on the meshed side whose pressure is shown at `point`.
  Point shown_by(const Field &field, Point point) const
  {
    for (const Mirror &mirror : field.description().surroundings.mirrors)
      if (sides == Sides::whole_body && mirror.is_symmetry && mirror.height_of(point) < 0.)
        point = mirror.image_of(point);
    return point;
  }

  UncertainValues at_distance(const Field &field, const std::vector<Point> &directions,
                              const double wavenumber, FrequencyResult &result) const
  {
    const double radius = distance.value_or(1.);
    std::vector<Point> points;
    points.reserve(directions.size());
    for (const Point &direction : directions)
      points.push_back(shown_by(field, frame.origin + radius * direction));
    UncertainValues pressures;
    std::optional<Whereabouts> omitted;
    Sampler sampler(field, true);
    sampler.sample(
        points.size(), [&](const std::size_t i) { return points[i]; },
        [&](std::size_t, const Whereabouts where, const Sample &sample)
        {
          pressures.values.push_back(sample.scattered);
          if (!is_finite(sample.scattered) && where != Whereabouts::behind_mirror)
            omitted = where;
        });
    pressures.errors =
        errors_of_pressures(field, points, PressurePart::scattered, pressures.values);
    if (removes_delay)
      for (Complex &value : pressures.values)
        value *= std::polar(1., wavenumber * radius);
    if (!omitted)
      return pressures;
    // Polars and balloon tend to have the same complaint.
    const std::string warning =
        "Some directions are left out at `Far field distance`, which ends " +
        sampler.explain(*omitted) + ".";
    std::vector<std::string> &warnings = result.report.warnings;
    if (std::find(warnings.begin(), warnings.end(), warning) == warnings.end())
      warnings.push_back(warning);
    return pressures;
  }

  Table tabulate(const std::vector<Bearing> &bearings, const UncertainValues &pressures) const
  {
    Table table{{"plane", "angle", "x", "y", "z", "real", "imag", "phase", "spl_db", error_column},
                {}};
    for (std::size_t i = 0; i < bearings.size(); ++i)
      if (const Complex value = pressures.values[i]; is_finite(value))
      {
        const auto &[angle, roll] = bearings[i];
        const Point direction = frame.direction(angle, roll);
        table.values.insert(table.values.end(),
                            {roll, angle, direction[0], direction[1], direction[2], value.real(),
                             value.imag(), std::arg(value),
                             pressure_level(std::abs(value), reference_pressure),
                             error_in_decibels(pressures.errors[i], std::abs(value))});
      }
    return table;
  }

  std::string directory;
  double reference_pressure;
  std::string kind;
  PolarFrame frame;

  /// Of the pattern, which is spatial if it varies round the frame's axis.
  Dimension dimension;
  double step;
  Sides sides;
  bool removes_delay;
  bool writes_frd;
  std::optional<double> distance;
};
} // namespace

AMPHASE_REGISTER(Postprocessor, FarField, "far field",
                 "Polars, balloons, directivity index, beamwidth and target strength.");
} // namespace amphase::postprocess
