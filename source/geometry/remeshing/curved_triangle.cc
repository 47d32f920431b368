#include "geometry/remeshing/curved_triangle.h"

#include "geometry/charts.h"

namespace amphase
{
namespace
{
/// The points of a fit. More see narrower features, and slow every trial of the remesher.
constexpr std::array<double, 6> side_samples{.06, .2, .39, .61, .8, .94};
constexpr unsigned int face_steps = 6;
/// Of the triangle's size. A smaller swell is the rounding of the file, and would only slow charts.
constexpr double least_swell = 1e-6;

using Terms = std::array<double, 3>;

Terms side_terms(const double first, const double second)
{
  const double offset = .5 * (second - first);
  return {first * second, first * second * offset, first * second * offset * offset};
}

Terms face_terms(const Weights &weights)
{
  const double bubble = weights[0] * weights[1] * weights[2];
  return {bubble, bubble * (weights[1] - .5), bubble * (weights[2] - .5)};
}

class LeastSquares
{
public:
  void add(const Terms &terms, const Point &value)
  {
    const Point row(terms[0], terms[1], terms[2]);
    for (unsigned int i = 0; i < 3; ++i)
    {
      matrix[i] += terms[i] * row;
      loads[i] += value[i] * row;
    }
    squares += dot(value, value);
    count += 1.;
  }

  SwellFit result() const
  {
    SwellFit fit;
    double rest = squares;
    for (unsigned int axis = 0; axis < 3; ++axis)
    {
      const Point coefficients = solve_symmetric(matrix, loads[axis]);
      rest -= dot(coefficients, loads[axis]);
      for (unsigned int i = 0; i < 3; ++i)
        fit.swell[i][axis] = coefficients[i];
    }
    fit.distance = std::sqrt(std::max(0., rest) / (count - 3.));
    return fit;
  }

  double largest_value() const { return std::sqrt(squares); }

private:
  std::array<Point, 3> matrix;
  /// For each coordinate.
  std::array<Point, 3> loads;
  double squares = 0.;
  double count = 0.;
};
} // namespace

Point CurvedTriangle::position(const Weights &weights) const
{
  Point sum = weighted(corners, weights) + weighted(face, face_terms(weights));
  for (unsigned int side = 0; side < 3; ++side)
    sum += weighted(sides[side], side_terms(weights[side], weights[next_corner(side)]));
  return sum;
}

std::array<Point, 2> CurvedTriangle::slopes(const Weights &weights) const
{
  const auto [a, b, c] = weights;
  const Point inner = weighted(face, {1., b - .5, c - .5});
  Corners partial{corners[0] + b * c * inner, corners[1] + a * c * (inner + b * face[1]),
                  corners[2] + a * b * (inner + c * face[2])};
  for (unsigned int side = 0; side < 3; ++side)
  {
    const double first = weights[side];
    const double second = weights[next_corner(side)];
    const double offset = .5 * (second - first);
    const Point value = weighted(sides[side], {1., offset, offset * offset});
    const Point change = first * second * weighted(sides[side], {0., .5, offset});
    partial[side] += second * value - change;
    partial[next_corner(side)] += first * value + change;
  }
  return {partial[1] - partial[0], partial[2] - partial[0]};
}

Point CurvedTriangle::normal(const Weights &weights) const
{
  const auto [first, second] = slopes(weights);
  return cross(first, second);
}

Swell reversed(const Swell &side)
{
  return {side[0], -side[1], side[2]};
}

SwellFit fit_side(const Point &from, const Point &to, const Projector &project)
{
  // Projecting a parabola, not the chord, spreads the points evenly.
  const Point middle = between(from, to, .5);
  const Point parabola = 4. * (project(middle) - middle);
  LeastSquares sums;
  for (const double along : side_samples)
  {
    const Terms terms = side_terms(1. - along, along);
    const Point point = between(from, to, along) + terms[0] * parabola;
    sums.add(terms, project(point) - point);
  }
  if (length(parabola) + sums.largest_value() < least_swell * length(to - from))
    return {};
  SwellFit fit = sums.result();
  fit.swell[0] += parabola;
  return fit;
}

SwellFit fit_face(CurvedTriangle triangle, const Projector &project)
{
  static const std::vector<Weights> samples = weight_lattice(face_steps, 1);
  triangle.face = {};
  LeastSquares sums;
  for (const Weights &weights : samples)
  {
    const Point point = triangle.position(weights);
    sums.add(face_terms(weights), project(point) - point);
  }
  const Corners &at = triangle.corners;
  return sums.largest_value() < least_swell * side_length(at, longest_side(at)) ? SwellFit()
                                                                                : sums.result();
}

std::vector<Weights> weight_lattice(const unsigned int steps, const unsigned int margin)
{
  std::vector<Weights> points;
  for (unsigned int i = margin; i + 2 * margin <= steps; ++i)
    for (unsigned int j = margin; i + j + margin <= steps; ++j)
      points.push_back({double(steps - i - j) / steps, double(i) / steps, double(j) / steps});
  return points;
}
} // namespace amphase
