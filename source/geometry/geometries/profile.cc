#include "base/text.h"
#include "geometry/box.h"
#include "geometry/charts.h"
#include "geometry/geometries/length_unit.h"
#include "geometry/geometries/naming_file.h"
#include "geometry/profile/profile_meshes.h"
#include "geometry/profile/profile_points.h"
#include "geometry/profile/unstructured_horn.h"

#include <amphase/base/registry.h>

#include <algorithm>
#include <limits>

namespace amphase
{
namespace
{
/// What the fit may cost. Less gives the coarse mesh more cells; more is unsafe, since gaps near a
/// throat cost several times what their size suggests.
constexpr double share_of_tolerance = .1;
/// The fit keeps within the last radius, and 1/k, over these. More give the coarse mesh more cells.
constexpr double gaps_per_radius = 1e4;
constexpr double gaps_per_radian = 1e3;
/// The same for a horn that has one mesh for all frequencies and tolerances.
constexpr double gaps_per_radius_of_one_mesh = 1e5;
/// The hemisphere's radius over the profile's reach. Less squeezes the cells between them.
constexpr double least_clearance = 1.1;
/// Of a cell, from so many samples each way. Below it the cell is all but folded.
constexpr double least_shape_quality = 1e-3;
constexpr unsigned int shape_samples = 5;
/// Relative. Accepts the least diameter as the message prints it.
constexpr double typed_precision = 1e-5;

ProfilePoints read_points(const ParameterSection &parameters, const Dimension dimension)
{
  if (dimension != Dimension::axisymmetric)
    parameters.fail("Profile file", "a profile needs Dimension = axisymmetric.");
  std::optional<double> unit;
  if (parameters.is_set("Length unit"))
    unit = metres_per_unit(parameters);
  return read_profile_points(parameters, "Profile file", unit);
}

double read_corner_angle(const ParameterSection &parameters)
{
  const double degrees = parameters.number("Corner angle");
  if (degrees < 0. || degrees > 60.)
    parameters.fail("Corner angle", "the angle must be from 0 to 60 degrees.");
  return degrees * pi / 180.;
}

/// The middle of the baffle, or of a horn that has none, and the radius that encloses the profile.
std::pair<Point, double> enclosure_of(const ProfileCurve &curve, const bool has_baffle)
{
  if (has_baffle)
    return {{0., curve.pieces.back().nodes.back()[1]}, curve.reach()};
  Box box;
  for (const ProfilePiece &piece : curve.pieces)
    for (const Point &node : piece.nodes)
      box.include(node);
  const Point centre(0., 0.5 * (box.lower[1] + box.upper[1]));
  double reach = 0.;
  for (const ProfilePiece &piece : curve.pieces)
    for (const Point &node : piece.nodes)
      reach = std::max(reach, length(node - centre));
  return {centre, reach};
}

double read_outer_radius(const ParameterSection &parameters, const double reach)
{
  if (!parameters.is_set("Domain size"))
    return 2. * reach;
  const double least = least_clearance * 2. * reach;
  const double diameter = parameters.positive_number("Domain size");
  if (diameter < least * (1. - typed_precision) || diameter > 1e6 * least)
    parameters.fail("Domain size", "to enclose the profile, the diameter must be from " +
                                       format_number(least) + " m to a million times that.");
  return diameter / 2.;
}

class Profile : public Geometry
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Profile file", "",
               "A CSV of r,y: radius and axial position. Sound "
               "leaves towards +y. A horn starts at its throat, and has the boundaries `throat`, "
               "`wall`, `baffle` and `outer`. A piston, dome or cone starts at r = 0, and has "
               "`piston`, `baffle` and `outer`. A horn's lip may roll back.");
    schema.add("Baffle", "true",
               "Whether an infinite baffle runs outward from the last point. If false, a horn "
               "stands free as a thin shell. Its outside is the boundary `back`, which is rigid "
               "unless it has a section.");
    declare_length_unit(schema);
    schema.add("Domain size", "",
               "The diameter, in metres, of the hemisphere `outer` in front of the baffle, or of "
               "the sphere round a horn without one. By "
               "default twice that which encloses the profile there.");
    schema.add("Corner angle", "30",
               "In degrees. Where the profile turns by more, it has a corner. 0 joins all points "
               "by straight lines.");
  }

  Profile(const ParameterSection &parameters, const Context &context)
      : profile(read_points(parameters, context.dimension)),
        corner_angle(read_corner_angle(parameters)), origin(parameters.origin("Profile file")),
        has_baffle(parameters.boolean("Baffle"))
  {
    if (!has_baffle && is_piston())
      parameters.fail("Baffle",
                      "only a horn can stand free. A piston needs its baffle, or a Mesh file.");
    const auto [centre, reach] = enclosure_of(curve_for({}), has_baffle);
    outer_radius = read_outer_radius(parameters, reach);
    if (has_baffle && !profile.rolls_back)
      return;
    const ProfileCurve curve =
        fit_curve(profile, corner_angle, profile.points.back()[0] / gaps_per_radius_of_one_mesh);
    const HornSetting setting{centre, outer_radius, has_baffle};
    naming_file(origin,
                [&] { one_mesh = unstructured_horn(context.communicator, curve, setting); });
  }

  CoarseMesh create_mesh(const MeshRequest &request) const override
  {
    if (one_mesh)
      return *one_mesh;
    CoarseMesh mesh =
        (is_piston() ? piston_mesh : horn_mesh)(curve_for(request), outer_radius, request);
    for (const CoarseCell &cell : mesh.cells)
      if (!(shape_quality(*cell.chart, mesh.dimension, shape_samples) > least_shape_quality))
        throw InputError(origin + ": the profile is too intricate near " +
                         format_point(cell.chart->position({})) +
                         " m for a structured mesh. Smooth it there, or give a Mesh file.");
    return mesh;
  }

  bool follows_rays() const override { return !one_mesh; }

  std::map<std::string, std::string> usual_conditions() const override
  {
    if (has_baffle)
      return {};
    return {{"back", "rigid"}};
  }

private:
  bool is_piston() const { return profile.points[0][0] == 0.; }

  /// Short waves need a closer fit, to keep the phase error to a thousandth of a radian, and so may
  /// a tight tolerance. A reflector misplaced by δ costs 2kδ.
  ProfileCurve curve_for(const MeshRequest &request) const
  {
    const double radius = profile.points.back()[0];
    for (double gap = 1. / std::max(gaps_per_radius / radius, gaps_per_radian * request.wavenumber);
         ; gap /= 2.)
      if (ProfileCurve curve = fit_curve(profile, corner_angle, gap);
          2. * request.wavenumber * curve.deviation <= share_of_tolerance * request.tolerance ||
          gap < std::numeric_limits<double>::epsilon() * radius)
        return curve;
  }

  ProfilePoints profile;
  double corner_angle;
  std::string origin;
  bool has_baffle;
  double outer_radius = 0.;
  /// Of a horn that has no structured mesh.
  std::optional<CoarseMesh> one_mesh;
};

AMPHASE_REGISTER(Geometry, Profile, "profile",
                 "An axisymmetric horn or piston, from a table of points.");
} // namespace
} // namespace amphase
