#include "base/text.h"
#include "field/sampler.h"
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
    frame.origin = parameters.point("Far field origin", dimension);
  frame.axis[dimension == Dimension::spatial ? 2 : dimension == Dimension::planar ? 0 : 1] = 1.;
  if (parameters.is_set("Far field axis"))
    frame.axis = parameters.point("Far field axis", dimension);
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

  if (dimension == Dimension::axisymmetric && (frame.origin[0] != 0. || frame.axis[0] != 0.))
    parameters.fail(frame.origin[0] != 0. ? "Far field origin" : "Far field axis",
                    "it must have x = 0 in an axisymmetric model.");
  return frame;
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
    const bool spatial = field.description().dimension == Dimension::spatial;
    result.tables["polars"] = tabulate(field, directivity, polar_bearings(spatial), result);
    if (kind == "balloon")
      result.tables["balloon"] = tabulate(field, directivity, balloon_bearings(), result);

    const auto keep = [&](const std::string &name, const double value)
    {
      if (std::isfinite(value))
        result.values[name] = value;
      else
        result.report.warnings.push_back("There is no " + name +
                                         ": its direction is silent, or behind a mirror.");
    };
    if (field.description().model.incident_wave)
    {
      keep("target_strength_db", directivity.target_strength());
      return;
    }
    const Directivity::Indices indices = directivity.indices();
    keep("directivity_index_db", indices.meshed);
    if (field.description().surroundings.copies > 1)
      keep("whole_body_directivity_index_db", indices.whole_body);
    keep("beamwidth", directivity.beamwidth(0.));
    if (spatial)
      keep("beamwidth_plane_90", directivity.beamwidth(90.));
  }

  void write(const Results &results) const override
  {
    write_tables(directory + "/polars.csv", results, "polars");
    write_tables(directory + "/balloon.csv", results, "balloon");
    if (writes_frd)
      write_frd_files(directory + "/frd", results);
  }

private:
  int steps_in(const double range) const { return static_cast<int>(range / step + 1e-9); }

  std::vector<Bearing> polar_bearings(const bool two_planes) const
  {
    std::vector<Bearing> bearings;
    for (int plane = 0; plane <= (two_planes ? 90 : 0); plane += 90)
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

  /// The point on the meshed side whose pressure is shown at `point`.
  Point shown_by(const Field &field, Point point) const
  {
    for (const Mirror &mirror : field.description().surroundings.mirrors)
      if (sides == Sides::whole_body && mirror.is_symmetry && mirror.height_of(point) < 0.)
        point = mirror.image_of(point);
    return point;
  }

  std::vector<Complex> at_distance(const Field &field, const std::vector<Point> &directions,
                                   const double wavenumber, FrequencyResult &result) const
  {
    const double radius = distance.value_or(1.);
    const Complex advance = std::polar(1., removes_delay ? wavenumber * radius : 0.);
    std::vector<Complex> values;
    std::optional<Whereabouts> omitted;
    Sampler sampler(field, true);
    sampler.sample(
        directions.size(),
        [&](const std::size_t i) { return shown_by(field, frame.origin + radius * directions[i]); },
        [&](std::size_t, const Whereabouts where, const Sample &sample)
        {
          values.push_back(advance * sample.scattered);
          if (!is_finite(sample.scattered) && where != Whereabouts::behind_mirror)
            omitted = where;
        });
    if (!omitted)
      return values;
    // Polars and balloon tend to have the same complaint.
    const std::string warning =
        "Some directions are left out at `Far field distance`, which ends " +
        sampler.explain(*omitted) + ".";
    if (result.report.warnings.empty() || result.report.warnings.back() != warning)
      result.report.warnings.push_back(warning);
    return values;
  }

  Table tabulate(const Field &field, const Directivity &directivity,
                 const std::vector<Bearing> &bearings, FrequencyResult &result) const
  {
    std::vector<Point> directions;
    directions.reserve(bearings.size());
    for (const auto &[angle, roll] : bearings)
      directions.push_back(frame.direction(angle, roll));
    const std::vector<Complex> values =
        distance ? at_distance(field, directions, directivity.medium().wavenumber.real(), result)
                 : directivity.pattern(directions, sides);

    Table table{{"plane", "angle", "x", "y", "z", "real", "imag", "phase", "spl_db"}, {}};
    for (std::size_t i = 0; i < values.size(); ++i)
      if (is_finite(values[i]))
        table.values.insert(table.values.end(),
                            {bearings[i][1], bearings[i][0], directions[i][0], directions[i][1],
                             directions[i][2], values[i].real(), values[i].imag(),
                             std::arg(values[i]),
                             pressure_level(std::abs(values[i]), reference_pressure)});
    return table;
  }

  std::string directory;
  double reference_pressure;
  std::string kind;
  PolarFrame frame;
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
