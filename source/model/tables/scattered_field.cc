#include "model/tables/scattered_field.h"

#include <cassert>

namespace amphase
{
namespace
{
/// Factors on the furthest distance: when no point is left out, and when that one is the cut-off.
constexpr double reach_of_all = 1.5;
constexpr double reach_of_some = 1. + 1e-6;
/// Points in each fit. More smooth over detail; fewer leave its coefficients ill-determined.
constexpr unsigned int fitted_on_surface = 22;
constexpr unsigned int fitted_on_curve = 6;
/// Fits in each value. More cost time; fewer make the weights change abruptly.
constexpr unsigned int blended_on_surface = 10;
constexpr unsigned int blended_on_curve = 4;
/// Tikhonov terms, relative to the trace. More flatten the fit; less let noise across a surface in.
constexpr double slope_damping = 1e-6;
constexpr double curvature_damping = 1e-5;
/// In radii of the nearest fit. More would invent data where the table has a hole.
constexpr double farthest_extrapolation = 0.5;
/// In the same radii. Nearer than this, a position is the point, whose weight is infinite.
constexpr double coincident = 1e-12;

using Terms = std::array<double, 9>;

Terms monomials(const Point &p)
{
  return {{p[0], p[1], p[2], p[0] * p[0], p[1] * p[1], p[2] * p[2], p[0] * p[1], p[1] * p[2],
           p[0] * p[2]}};
}

/// Falls smoothly to zero at `radius`, so that nothing jumps when the set of neighbours changes.
double weight(const double distance, const double radius)
{
  const double root = (radius - distance) / distance;
  return root * root;
}

/// A little more than the furthest distance if no point was left out, so that all of them count.
double reach(const std::vector<PointIndex::Neighbour> &neighbours, const std::size_t asked_for)
{
  return neighbours.back().distance *
         (neighbours.size() < asked_for ? reach_of_all : reach_of_some);
}

void solve_positive_definite(std::array<Terms, 9> &matrix, std::array<ComplexVector, 9> &vector)
{
  for (std::size_t i = 0; i < matrix.size(); ++i)
    for (std::size_t j = i + 1; j < matrix.size(); ++j)
    {
      const double factor = matrix[j][i] / matrix[i][i];
      for (std::size_t k = i; k < matrix.size(); ++k)
        matrix[j][k] -= factor * matrix[i][k];
      vector[j] -= factor * vector[i];
    }
  for (std::size_t i = matrix.size(); i-- > 0;)
  {
    for (std::size_t j = i + 1; j < matrix.size(); ++j)
      vector[i] -= matrix[i][j] * vector[j];
    vector[i] = vector[i] / matrix[i][i];
  }
}
} // namespace

ScatteredField::ScatteredField(std::vector<Point> points, std::vector<ComplexVector> values,
                               const Dimension dimension)
    : points(std::move(points)), values(std::move(values)), index(this->points),
      fitted_points(dimension == Dimension::spatial ? fitted_on_surface : fitted_on_curve),
      blended_points(dimension == Dimension::spatial ? blended_on_surface : blended_on_curve)
{
  assert(this->points.size() >= 2 && this->values.size() == this->points.size());
}

const ScatteredField::Fit &ScatteredField::fit_through(const std::size_t point) const
{
  const auto [entry, is_new] = fits.try_emplace(point);
  Fit &fit = entry->second;
  if (!is_new)
    return fit;

  const std::vector<PointIndex::Neighbour> neighbours = index.nearest(points[point], fitted_points);
  fit.radius = reach(neighbours, fitted_points);
  std::array<Terms, term_count> matrix{};
  for (const auto &[distance, other] : neighbours)
  {
    if (other == point)
      continue;
    const Terms terms = monomials((points[other] - points[point]) / fit.radius);
    for (std::size_t i = 0; i < term_count; ++i)
    {
      const double weighted = weight(distance, fit.radius) * terms[i];
      fit.coefficients[i] += weighted * (values[other] - values[point]);
      for (std::size_t j = 0; j < term_count; ++j)
        matrix[i][j] += weighted * terms[j];
    }
  }
  // Points on a surface say nothing about the change across it; damping sets that to zero.
  const double scale = matrix[0][0] + matrix[1][1] + matrix[2][2];
  for (std::size_t i = 0; i < term_count; ++i)
    matrix[i][i] += scale * (i < 3 ? slope_damping : curvature_damping);
  solve_positive_definite(matrix, fit.coefficients);
  return fit;
}

std::optional<ComplexVector> ScatteredField::at(const Point &position) const
{
  const std::vector<PointIndex::Neighbour> neighbours = index.nearest(position, blended_points);
  const PointIndex::Neighbour &nearest = neighbours.front();
  const double spacing = fit_through(nearest.index).radius;
  if (nearest.distance > farthest_extrapolation * spacing)
    return {};
  if (nearest.distance < coincident * spacing)
    return values[nearest.index];

  const double radius = reach(neighbours, blended_points);
  ComplexVector sum;
  double total_weight = 0.;
  for (const auto &[distance, point] : neighbours)
  {
    const Fit &fit = fit_through(point);
    const Terms terms = monomials((position - points[point]) / fit.radius);
    ComplexVector value = values[point];
    for (std::size_t i = 0; i < term_count; ++i)
      value += terms[i] * fit.coefficients[i];
    sum += weight(distance, radius) * value;
    total_weight += weight(distance, radius);
  }
  return sum / total_weight;
}
} // namespace amphase
