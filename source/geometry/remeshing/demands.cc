#include "geometry/remeshing/demands.h"

#include "geometry/angles.h"
#include "geometry/charts.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Wider angles spoil the gradients in a cell; long triangles without them do not.
const double widest_angle_sine = std::sin(125. * pi / 180.);
/// Length over height. More follows a narrow fillet with fewer triangles, and less its field.
constexpr double longest_aspect = 16.;
/// Of a curved triangle's map. Less lets sides bulge further into narrow triangles.
constexpr double fair_stretch = .3;
/// A face's normal may turn this much further than its sides do.
constexpr double normal_tilt_factor = 1.4;
/// One triangle then spans a small fillet's quarter turn.
constexpr double tilt_factor_when_slight = 1.5;
/// Between a triangle's normal and that of the facet under its centre, however noisy.
constexpr double least_facing_cosine = .25;
/// The field of a small patch, such as a driver, varies on the scale of the distance from it. The
/// longest side on it in its own diagonals, and how fast sides may grow away from it.
constexpr double side_on_patch = 1.05;
constexpr double growth_from_patch = 1.5;

double shape_flaw(const Corners &at)
{
  const unsigned int longest = longest_side(at);
  const Point &apex = at[previous_corner(longest)];
  const Point first = at[longest] - apex;
  const Point second = at[next_corner(longest)] - apex;
  const double area = length(cross(first, second));
  const double sine = dot(first, second) < 0. ? area / (length(first) * length(second)) : 1.;
  return std::max(widest_angle_sine / sine,
                  dot(second - first, second - first) / (area * longest_aspect));
}

const std::vector<Weights> &check_points()
{
  static const std::vector<Weights> points = weight_lattice(3);
  return points;
}
} // namespace

double least_stretch(const CurvedTriangle &triangle)
{
  const Point flat = area_normal(triangle.corners);
  double least = HUGE_VAL;
  for (const Weights &weights : check_points())
    least = std::min(least, dot(triangle.normal(weights), flat) / dot(flat, flat));
  return least;
}

Judge::Judge(const Sheets &sheets, const Demands &demands) : sheets(sheets), demands(demands)
{
  const FacetedSurface &surface = sheets.surface;
  std::vector<Bounds> patches(surface.patch_names.size());
  for (const SurfaceTriangle &triangle : surface.triangles)
    for (const Point &corner : surface.corners_of(triangle))
      patches[triangle.patch].add(corner);
  std::copy_if(patches.begin(), patches.end(), std::back_inserter(small_patches),
               [&](const Bounds &patch)
               { return side_on_patch * patch.diagonal() < demands.longest_side; });
}

double Judge::longest_side_at(const Point &point) const
{
  double longest = demands.longest_side;
  for (const Bounds &patch : small_patches)
    longest = std::min(longest, side_on_patch * patch.diagonal() +
                                    growth_from_patch * std::sqrt(patch.squared_distance(point)));
  return longest;
}

CurvedTriangle Judge::fit(const SheetTriangle &triangle, const Corners &at, double &distance) const
{
  CurvedTriangle curved{at, {}, {}};
  double squares = 0.;
  for (unsigned int side = 0; side < 3; ++side)
  {
    const Point &from = at[side];
    const Point &to = at[next_corner(side)];
    const Projector project = [&](const Point &point)
    { return sheets.on_side(triangle, side, point); };
    const bool is_backwards = triangle.corners[side] > triangle.corners[next_corner(side)];
    const SwellFit line = is_backwards ? fit_side(to, from, project) : fit_side(from, to, project);
    curved.sides[side] = is_backwards ? reversed(line.swell) : line.swell;
    squares += line.distance * line.distance / 6.;
  }
  const Projector project = [&](const Point &point)
  { return sheets.on_sheet(triangle.sheet, point).position; };
  const SwellFit face = fit_face(curved, project);
  curved.face = face.swell;
  distance = std::sqrt(squares + face.distance * face.distance / 2.);
  return curved;
}

Flaws Judge::flat_flaws(const Corners &at) const
{
  Flaws flaws;
  for (unsigned int side = 0; side < 3; ++side)
    flaws.size =
        std::max(flaws.size, side_length(at, side) /
                                 longest_side_at(between(at[side], at[next_corner(side)], .5)));
  flaws.shape = shape_flaw(at);
  return flaws;
}

Flaws Judge::all_flaws(const SheetTriangle &triangle, const Corners &at) const
{
  Flaws flaws = flat_flaws(at);
  flaws.is_fitted = true;
  const Point flat = area_normal(at);
  const Point given = sheets.on_sheet(triangle.sheet, centroid(at)).normal;
  if (!(dot(flat, given) > least_facing_cosine * length(flat) * length(given)))
  {
    flaws.bend = HUGE_VAL;
    return flaws;
  }
  const CurvedTriangle curved = fit(triangle, at, flaws.deviation);
  flaws.deviation /= sheets.deviation;
  double tilt = 0.;
  double rise = 0.;
  for (unsigned int side = 0; side < 3; ++side)
  {
    rise = std::max(rise, length(curved.sides[side][0]) / 4.);
    for (const double end : {-.5, .5})
      tilt = std::max(tilt,
                      length(weighted(curved.sides[side], {1., end, .25})) / side_length(at, side));
  }
  for (const Weights &weights : check_points())
    tilt = std::max(tilt, angle_between(curved.normal(weights), flat) / normal_tilt_factor);
  flaws.bend =
      std::max(tilt / (demands.tilt * (rise < demands.slight_rise ? tilt_factor_when_slight : 1.)),
               (1. - least_stretch(curved)) / (1. - fair_stretch));
  return flaws;
}
} // namespace amphase
