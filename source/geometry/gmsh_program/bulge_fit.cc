#include "geometry/gmsh_program/bulge_fit.h"

#include "geometry/elements/element_map.h"

#include <gmsh.h>

#include <algorithm>
#include <cassert>
#include <numeric>

namespace amphase
{
namespace
{
/// Of a bulge. Higher degrees follow the geometry more closely, and slow every use of the chart.
constexpr unsigned int highest_edge_degree = 8;
constexpr unsigned int highest_face_degree = 6;
/// Of the part's size: the distance at which the degree stops rising.
constexpr double edge_tolerance = 1e-8;
constexpr double face_tolerance = 1e-7;
/// Beyond the degree, each way, so that the distance is also seen between the points of a fit.
constexpr unsigned int extra_points = 3;

/// On the unit interval.
std::vector<double> gauss_points(const unsigned int count)
{
  std::vector<double> coordinates;
  std::vector<double> weights;
  gmsh::model::mesh::getIntegrationPoints(gmsh::model::mesh::getElementType("Line", 1),
                                          "Gauss" + std::to_string(2 * count - 1), coordinates,
                                          weights);
  std::vector<double> points;
  for (std::size_t i = 0; i < weights.size(); ++i)
    points.push_back((1. + coordinates[3 * i]) / 2.);
  std::sort(points.begin(), points.end());
  return points;
}

const BulgeFit &gauss_fit(const Topology topology, const unsigned int degree)
{
  static std::map<std::pair<Topology, unsigned int>, BulgeFit> known;
  if (const auto entry = known.find({topology, degree}); entry != known.end())
    return entry->second;
  const std::vector<double> line = gauss_points(degree + extra_points);
  std::vector<Point> points;
  for (const double v : topology == Topology::line ? std::vector<double>{0.} : line)
    for (const double u : line)
      points.emplace_back(topology == Topology::triangle ? u * (1. - v) : u, v);
  return known.try_emplace({topology, degree}, topology, points, degree, degree).first->second;
}
} // namespace

BulgeFit::BulgeFit(const Topology topology, std::vector<Point> points, const unsigned int each,
                   const unsigned int degree)
    : points(std::move(points)), degree(degree)
{
  const ReferenceElement &reference = ReferenceElement::of(topology);
  for (unsigned int j = 0; j <= (topology == Topology::line ? 0 : degree); ++j)
    for (unsigned int i = 0; i + j <= degree; ++i)
    {
      is_used.push_back(i <= each && j <= each);
      if (!is_used.back())
        continue;
      std::vector<double> column;
      for (const Point &unit : this->points)
        column.push_back(bubble(reference.barycentric(unit), reference.whole().mask) *
                         std::pow(unit[0] - .5, i) * std::pow(unit[1] - .5, j));
      add_column(std::move(column));
    }
}

/// One step of the modified Gram-Schmidt QR factorisation.
void BulgeFit::add_column(std::vector<double> column)
{
  std::vector<double> &factors = triangular.emplace_back();
  for (const std::vector<double> &other : orthonormal)
  {
    factors.push_back(std::inner_product(column.begin(), column.end(), other.begin(), 0.));
    for (std::size_t p = 0; p < column.size(); ++p)
      column[p] -= factors.back() * other[p];
  }
  factors.push_back(
      std::sqrt(std::inner_product(column.begin(), column.end(), column.begin(), 0.)));
  for (double &entry : column)
    entry /= factors.back();
  orthonormal.push_back(std::move(column));
}

Bulge BulgeFit::bulge(const Element &part, std::vector<Point> displacements) const
{
  assert(displacements.size() == points.size());
  std::vector<Point> result(orthonormal.size());
  for (std::size_t c = 0; c < result.size(); ++c)
  {
    for (std::size_t p = 0; p < points.size(); ++p)
      result[c] += orthonormal[c][p] * displacements[p];
    for (std::size_t p = 0; p < points.size(); ++p)
      displacements[p] -= orthonormal[c][p] * result[c];
  }
  for (std::size_t c = result.size(); c-- > 0;)
  {
    result[c] = result[c] / triangular[c][c];
    for (std::size_t row = 0; row < c; ++row)
      result[row] -= triangular[c][row] * result[c];
  }
  Bulge bulge{constant_bulge(part, {}).frame, degree, {}};
  auto next = result.begin();
  for (const bool has_term : is_used)
    bulge.coefficients.push_back(has_term ? *next++ : Point());
  return bulge;
}

double fit_bulge(ElementMesh &mesh, const Element &part, const Projection &project)
{
  const bool is_edge = part.topology == Topology::line;
  const unsigned int highest_bulge_degree = is_edge ? highest_edge_degree : highest_face_degree;
  const ElementMap unbent(mesh, part);
  const double tolerance = (is_edge ? edge_tolerance : face_tolerance) * unbent.size();

  // Projecting the last fit, not the chord, keeps the parametrisation smooth on a coarse mesh.
  for (unsigned int degree = 0;; degree += 2)
  {
    const BulgeFit &fit = gauss_fit(part.topology, degree);
    const ElementMap latest(mesh, part);
    std::vector<Point> displacements;
    double squares = 0.;
    for (const Point &unit : fit.points)
    {
      const Point point = latest.position(unit);
      const Point target = project(point);
      squares += dot(target - point, target - point);
      displacements.push_back(target - unbent.position(unit));
    }
    const double distance = std::sqrt(squares / double(fit.points.size()));
    if (distance < tolerance || degree > highest_bulge_degree)
      return distance;
    mesh.bulges[part.key()] = fit.bulge(part, std::move(displacements));
  }
}
} // namespace amphase
