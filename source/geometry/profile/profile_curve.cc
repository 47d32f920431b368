#include "geometry/profile/profile_curve.h"

#include "base/polynomials.h"
#include "geometry/charts.h"
#include "geometry/profile/rounded_fit.h"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace amphase
{
namespace
{
/// A turn this large, and so many times its neighbours', is a corner. Less finds corners in noise.
constexpr double least_lone_turn = 5. * pi / 180.;
constexpr double lone_turn_ratio = 4.;
/// Where the spacing changes so much, a curve meets a line. A smooth run through it would swing.
constexpr double corner_spacing_ratio = 4.;
/// In intervals. Fewer describe cones, not a curve.
constexpr std::size_t shortest_smooth_run = 4;
/// Of a piece, between truncation and round-off.
constexpr double difference_step = 1e-4;
/// The factor on the pieces from which a least-squares fit is worth leaving the points for.
constexpr std::size_t least_saving = 2;

constexpr unsigned int piece_degree = std::tuple_size_v<decltype(ProfilePiece::nodes)> - 1;

/// The angle by which the polygon turns to the left at each point.
std::vector<double> turns_of(const std::vector<Point> &points)
{
  std::vector<double> turns(points.size());
  for (std::size_t i = 1; i + 1 < points.size(); ++i)
  {
    const Point before = points[i] - points[i - 1];
    const Point after = points[i + 1] - points[i];
    turns[i] = std::atan2(cross(before, after)[2], dot(before, after));
  }
  return turns;
}

/// The indices of the points at which smooth runs start and end.
std::vector<std::size_t> find_corners(const std::vector<Point> &points, const double corner_angle)
{
  const std::vector<double> turns = turns_of(points);
  std::vector<std::size_t> corners{0};
  for (std::size_t i = 1; i < points.size(); ++i)
  {
    if (i + 1 < points.size())
    {
      const double turn = std::abs(turns[i]);
      const double ratio = length(points[i + 1] - points[i]) / length(points[i] - points[i - 1]);
      const bool stands_alone =
          turn > least_lone_turn &&
          turn > lone_turn_ratio * std::max(std::abs(turns[i - 1]), std::abs(turns[i + 1]));
      if (turn <= corner_angle && !stands_alone && ratio < corner_spacing_ratio &&
          ratio > 1. / corner_spacing_ratio)
        continue;
    }
    if (i - corners.back() < shortest_smooth_run)
      while (corners.back() + 1 < i)
        corners.push_back(corners.back() + 1);
    corners.push_back(i);
  }
  return corners;
}

/// Rounding turns close points at random, so the corners are those of the outline.
std::vector<std::size_t> find_rounded_corners(const ProfilePoints &profile,
                                              const double corner_angle)
{
  const std::vector<std::size_t> outline = outline_of(profile);
  std::vector<Point> points;
  points.reserve(outline.size());
  for (const std::size_t index : outline)
    points.push_back(profile.points[index]);
  std::vector<std::size_t> corners = find_corners(points, corner_angle);
  for (std::size_t &corner : corners)
    corner = outline[corner];
  return corners;
}

/// Cubic arcs through points, with the tangents of the circles through each three.
class SmoothRun
{
public:
  explicit SmoothRun(std::vector<Point> run) : points(std::move(run)), distances{0.}
  {
    const std::size_t count = points.size() - 1;
    for (std::size_t i = 0; i < count; ++i)
      distances.push_back(distances.back() + length(points[i + 1] - points[i]));
    const std::vector<double> turns = turns_of(points);
    for (std::size_t i = 0; i < count; ++i)
    {
      const auto half_turn = [&](std::size_t point)
      {
        if (count == 1)
          return 0.;
        point = std::clamp<std::size_t>(point, 1, count - 1);
        return turns[point] * (distances[i + 1] - distances[i]) /
               (distances[point + 1] - distances[point - 1]);
      };
      const Point chord = points[i + 1] - points[i];
      handles.push_back({{points[i] + handle(chord, -half_turn(i)),
                          points[i + 1] - handle(chord, half_turn(i + 1))}});
    }
  }

  /// Adds pieces for the points from `first` to `last`. Returns the integral of the squared gap.
  double add_pieces(const std::size_t first, const std::size_t last, const double tolerance,
                    std::vector<ProfilePiece> &pieces) const
  {
    ProfilePiece piece;
    piece.length = distances[last] - distances[first];
    for (unsigned int node = 0; node <= piece_degree; ++node)
      piece.nodes[node] = at(distances[first] + piece.length * lobatto_nodes(piece_degree)[node]);
    piece.nodes.front() = points[first];
    piece.nodes.back() = points[last];

    double squares = 0.;
    for (std::size_t i = first; i < last && last - first > 1; ++i)
      for (const double part : {0., .5})
      {
        const double span = distances[i + 1] - distances[i];
        const double distance = distances[i] + part * span;
        const Point shift =
            piece.position((distance - distances[first]) / piece.length) - at(distance);
        const double gap = length(cross(shift, points[i + 1] - points[i])) / span;
        if (gap > tolerance)
        {
          const std::size_t middle = (first + last) / 2;
          squares = add_pieces(first, middle, tolerance, pieces);
          return squares + add_pieces(middle, last, tolerance, pieces);
        }
        squares += .5 * span * gap * gap;
      }
    pieces.push_back(piece);
    return squares;
  }

private:
  /// The Bézier handle of a circular arc whose tangent makes `angle` with its chord: its length is
  /// |chord| / (3 cos²(angle/2)).
  static Point handle(const Point &chord, const double angle)
  {
    const Point turned = std::cos(angle) * chord + std::sin(angle) * Point(-chord[1], chord[0]);
    return turned / (3. * std::pow(std::cos(angle / 2.), 2));
  }

  Point at(const double distance) const
  {
    const std::size_t i = std::upper_bound(distances.begin() + 1, distances.end() - 1, distance) -
                          distances.begin() - 1;
    const double t = (distance - distances[i]) / (distances[i + 1] - distances[i]);
    const double s = 1. - t;
    return s * s * s * points[i] + 3. * s * t * between(handles[i][0], handles[i][1], t) +
           t * t * t * points[i + 1];
  }

  std::vector<Point> points;
  std::vector<double> distances;
  std::vector<std::array<Point, 2>> handles;
};

ProfileCurve fit_exact(const std::vector<Point> &points, const double corner_angle,
                       const double tolerance)
{
  const std::vector<std::size_t> corners = find_corners(points, corner_angle);
  ProfileCurve curve;
  double squares = 0.;
  for (std::size_t i = 1; i < corners.size(); ++i)
    squares += SmoothRun({&points[corners[i - 1]], &points[corners[i]] + 1})
                   .add_pieces(0, corners[i] - corners[i - 1], tolerance, curve.pieces);
  curve.deviation = std::sqrt(squares / curve.length());
  return curve;
}
} // namespace

Point ProfilePiece::position(const double fraction) const
{
  std::array<double, piece_degree + 1> weights{};
  evaluate_lagrange(piece_degree, fraction, weights.data());
  Point sum;
  for (unsigned int node = 0; node <= piece_degree; ++node)
    sum += weights[node] * nodes[node];
  return sum;
}

double ProfilePiece::flare(const double fraction) const
{
  const Point tangent = position(fraction + difference_step) - position(fraction - difference_step);
  return std::atan2(tangent[0], tangent[1]);
}

double ProfileCurve::length() const
{
  double sum = 0.;
  for (const ProfilePiece &piece : pieces)
    sum += piece.length;
  return sum;
}

double ProfileCurve::reach() const
{
  const Point centre(0., pieces.back().nodes.back()[1]);
  double farthest = 0.;
  for (const ProfilePiece &piece : pieces)
    for (const Point &node : piece.nodes)
      if (node[1] >= centre[1])
        farthest = std::max(farthest, amphase::length(node - centre));
  return farthest;
}

ProfileCurve fit_curve(const ProfilePoints &profile, const double corner_angle,
                       const double tolerance)
{
  assert(profile.points.size() >= 2);
  ProfileCurve exact = fit_exact(profile.points, corner_angle, tolerance);
  if (profile.last_digits.empty() || corner_angle == 0.)
    return exact;
  // Passing through the points is the better fit, unless most of its pieces only follow rounding.
  ProfileCurve rounded =
      fit_rounded(profile, find_rounded_corners(profile, corner_angle), tolerance);
  return std::move(least_saving * rounded.pieces.size() < exact.pieces.size() ? rounded : exact);
}
} // namespace amphase
