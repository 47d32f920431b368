#include "geometry/profile/rounded_fit.h"

#include "base/polynomials.h"
#include "geometry/charts.h"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace amphase
{
namespace
{
/// In last digits, how far rounding can put a point from a chord between two others.
constexpr double chord_scatter = 1.5;
/// Residuals may exceed the scatter that rounding gives on average by this factor. Less would
/// follow chance; more would lose true shape.
constexpr double scatter_allowance = 1.1;
/// Fewer points for each coefficient let more than a cubic swing between them.
constexpr std::size_t points_per_degree = 3;
/// Against its chord. A steeper piece is halved, so that its parameter stays near its arc length.
constexpr double steepest_slope = .7;
/// Of one orthogonal polynomial's squared norm to the last one's. Less would amplify the rounding.
constexpr double least_norm_ratio = 1e-6;
/// In diagonals of a last digit. Just above 1, so that a step to the next digit counts.
constexpr double dense_step = 1.1;

constexpr std::size_t node_count = std::tuple_size_v<decltype(ProfilePiece::nodes)>;

double largest_of(const Point &last_digits)
{
  return std::max(last_digits[0], last_digits[1]);
}

/// The least-squares polynomial through `values`, which belong to the first of `places`, at all of
/// them. The recurrence of Forsythe (1957) makes polynomials that are orthogonal on the data.
std::vector<double> least_squares(const std::vector<double> &places,
                                  const std::vector<double> &values, const std::size_t degree)
{
  std::vector<double> fit(places.size());
  std::vector<double> previous(places.size());
  std::vector<double> current(places.size(), 1.);
  double previous_norm = 1.;
  for (std::size_t power = 0; power <= degree; ++power)
  {
    double norm = 0.;
    double moment = 0.;
    double share = 0.;
    for (std::size_t i = 0; i < values.size(); ++i)
    {
      norm += current[i] * current[i];
      moment += places[i] * current[i] * current[i];
      share += (values[i] - fit[i]) * current[i];
    }
    // The points lie at too few places for a higher power.
    if (norm < least_norm_ratio * previous_norm)
      break;
    for (std::size_t i = 0; i < places.size(); ++i)
    {
      fit[i] += share / norm * current[i];
      previous[i] = (places[i] - moment / norm) * current[i] - norm / previous_norm * previous[i];
    }
    std::swap(previous, current);
    previous_norm = norm;
  }
  return fit;
}

struct Fit
{
  ProfilePiece piece;
  bool is_close = true;
  /// The mean square of the distances from the points, less what rounding explains.
  double excess = 0.;
};

/// The offset from the chord, as a polynomial along it.
Fit fit_piece(const ProfilePoints &profile, const std::size_t first, const std::size_t last,
              const double tolerance)
{
  const Point &start = profile.points[first];
  const Point chord = profile.points[last] - start;
  const Point normal = normalized(Point(-chord[1], chord[0]));
  std::vector<double> places;
  std::vector<double> offsets;
  for (std::size_t i = first; i <= last; ++i)
  {
    places.push_back(dot(profile.points[i] - start, chord) / dot(chord, chord));
    offsets.push_back(dot(profile.points[i] - start, normal));
  }
  const std::size_t count = offsets.size();
  const std::vector<double> &nodes = lobatto_nodes(node_count - 1);
  places.insert(places.end(), nodes.begin(), nodes.end());
  const std::vector<double> fitted = least_squares(
      places, offsets, std::clamp<std::size_t>(count / points_per_degree, 3, node_count - 1));

  Fit fit;
  for (std::size_t node = 0; node < node_count; ++node)
  {
    fit.piece.nodes[node] = start + nodes[node] * chord + fitted[count + node] * normal;
    if (node == 0)
      continue;
    const Point step = fit.piece.nodes[node] - fit.piece.nodes[node - 1];
    fit.piece.length += length(step);
    fit.is_close &= std::abs(dot(step, normal)) * length(chord) < steepest_slope * dot(step, chord);
  }
  for (std::size_t i = 0; i < count; ++i)
  {
    const Point &digits = profile.last_digits[first + i];
    const double flare = fit.piece.flare(std::clamp(places[i], 0., 1.));
    const Point across(std::cos(flare), -std::sin(flare));
    const double gap = std::abs((offsets[i] - fitted[i]) * dot(across, normal));
    // A rounding error is spread evenly over one last digit. Points so dense that they step from
    // digit to digit are spread over the whole width of that box.
    const Point spread(std::abs(across[0]) * digits[0], std::abs(across[1]) * digits[1]);
    const Point step =
        profile.points[first + i] - profile.points[i > 0 ? first + i - 1 : first + 1];
    const bool is_dense = length(step) < dense_step * length(digits);
    const double variance = std::pow(is_dense ? spread[0] + spread[1] : length(spread), 2) / 12.;
    fit.excess += (gap * gap - scatter_allowance * scatter_allowance * variance) / double(count);
    const double slack = tolerance + chord_scatter * largest_of(digits);
    fit.is_close &= gap < slack && (std::abs(places[i] - .5) - .5) * length(chord) < slack;
  }
  // Gaps that reach the tolerance have about half of it as their root mean square.
  fit.is_close &= fit.excess < tolerance * tolerance / 4.;
  fit.excess = std::max(fit.excess, 0.);
  return fit;
}

void add_fits(const ProfilePoints &profile, const std::size_t first, const std::size_t last,
              const double tolerance, std::vector<Fit> &fits)
{
  const Fit fit = fit_piece(profile, first, last, tolerance);
  if (fit.is_close || last == first + 1)
    return fits.push_back(fit);
  add_fits(profile, first, (first + last) / 2, tolerance, fits);
  add_fits(profile, (first + last) / 2, last, tolerance, fits);
}

/// Moves a piece's ends, and smoothly what lies near them.
void move_ends(ProfilePiece &piece, const Point &start, const Point &end)
{
  const Point first_shift = start - piece.nodes.front();
  const Point last_shift = end - piece.nodes.back();
  for (std::size_t node = 0; node < node_count; ++node)
  {
    const double fraction = lobatto_nodes(node_count - 1)[node];
    piece.nodes[node] += std::pow(1. - fraction, node_count - 1) * first_shift +
                         std::pow(fraction, node_count - 1) * last_shift;
  }
  piece.nodes.front() = start;
  piece.nodes.back() = end;
}
} // namespace

std::vector<std::size_t> outline_of(const ProfilePoints &profile)
{
  const std::vector<Point> &points = profile.points;
  std::vector<std::size_t> outline{0};
  for (std::vector<std::size_t> ends{points.size() - 1}; !ends.empty();)
  {
    const std::size_t first = outline.back();
    const std::size_t last = ends.back();
    const Point direction = normalized(points[last] - points[first]);
    const double of_ends =
        std::max(largest_of(profile.last_digits[first]), largest_of(profile.last_digits[last]));
    std::pair<double, std::size_t> farthest{chord_scatter * of_ends, last};
    for (std::size_t i = first + 1; i < last; ++i)
      farthest = std::max(farthest, {length(cross(points[i] - points[first], direction)), i});
    if (farthest.second != last)
      ends.push_back(farthest.second);
    else
    {
      outline.push_back(last);
      ends.pop_back();
    }
  }
  return outline;
}

ProfileCurve fit_rounded(const ProfilePoints &profile, const std::vector<std::size_t> &corners,
                         const double tolerance)
{
  assert(profile.last_digits.size() == profile.points.size() && corners.size() >= 2);
  std::vector<Fit> fits;
  for (std::size_t i = 1; i < corners.size(); ++i)
    add_fits(profile, corners[i - 1], corners[i], tolerance, fits);

  ProfileCurve curve;
  double squares = 0.;
  // The first and last points stay, for they place the throat, the axis and the baffle.
  Point start = profile.points.front();
  for (std::size_t i = 0; i < fits.size(); ++i)
  {
    ProfilePiece &piece = curve.pieces.emplace_back(fits[i].piece);
    Point end = profile.points.back();
    if (i + 1 < fits.size())
    {
      // The longer piece knows the joint better.
      const ProfilePiece &next = fits[i + 1].piece;
      end = (piece.length * piece.nodes.back() + next.length * next.nodes.front()) /
            (piece.length + next.length);
    }
    move_ends(piece, start, end);
    start = end;
    squares += piece.length * fits[i].excess;
  }
  curve.deviation = std::sqrt(squares / curve.length());
  return curve;
}
} // namespace amphase
