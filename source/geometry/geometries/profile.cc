#include "base/text.h"
#include "geometry/charts.h"
#include "geometry/geometries/length_unit.h"
#include "geometry/profile/profile_meshes.h"
#include "geometry/profile/profile_points.h"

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

class Profile : public Geometry
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Profile file", "",
               "A CSV of r,y: radius and axial position. It ends at an infinite baffle, and sound "
               "leaves towards +y. A horn starts at its throat, and has the boundaries `throat`, "
               "`wall`, `baffle` and `outer`. A piston, dome or cone starts at r = 0, and has "
               "`piston`, `baffle` and `outer`.");
    declare_length_unit(schema);
    schema.add("Domain size", "",
               "The diameter, in metres, of the hemisphere `outer` in front of the baffle. By "
               "default twice that of the mouth or piston.");
    schema.add("Corner angle", "30",
               "In degrees. Where the profile turns by more, it has a corner. 0 joins all points "
               "by straight lines.");
  }

  Profile(const ParameterSection &parameters, const Context &context)
      : profile(read_points(parameters, context.dimension)),
        corner_angle(read_corner_angle(parameters)), origin(parameters.origin("Profile file")),
        outer_radius(2. * curve_for({}).reach())
  {
    if (!parameters.is_set("Domain size"))
      return;
    const double least = least_clearance * outer_radius;
    const double diameter = parameters.positive_number("Domain size");
    if (diameter < least * (1. - typed_precision) || diameter > 1e6 * least)
      parameters.fail("Domain size", "to enclose the profile, the diameter must be from " +
                                         format_number(least) + " m to a million times that.");
    outer_radius = diameter / 2.;
  }

  CoarseMesh create_mesh(const MeshRequest &request) const override
  {
    const bool is_piston = profile.points[0][0] == 0.;
    CoarseMesh mesh =
        (is_piston ? piston_mesh : horn_mesh)(curve_for(request), outer_radius, request);
    for (const CoarseCell &cell : mesh.cells)
      if (!(shape_quality(*cell.chart, mesh.dimension, shape_samples) > least_shape_quality))
        throw InputError(origin + ": the profile is too intricate near " +
                         format_point(cell.chart->position({})) +
                         " m for a structured mesh. Smooth it there, or give a Mesh file.");
    return mesh;
  }

  bool follows_rays() const override { return true; }

private:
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
  double outer_radius;
};

AMPHASE_REGISTER(Geometry, Profile, "profile",
                 "An axisymmetric horn or piston in an infinite baffle, from a table of points.");
} // namespace
} // namespace amphase
