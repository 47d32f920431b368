#include "geometry/elements/bulge_fit.h"

#include "base/polynomials.h"
#include "geometry/elements/element_map.h"

#include <numeric>

namespace amphase
{
namespace
{
/// The least-squares fit of a bulge to displacements at fixed points of a reference element.
class Fit
{
public:
  static const Fit &of(const Topology topology, const unsigned int degree)
  {
    static std::map<std::pair<Topology, unsigned int>, Fit> known;
    return known.try_emplace({topology, degree}, ReferenceElement::of(topology), degree)
        .first->second;
  }

  Fit(const ReferenceElement &reference, const unsigned int degree)
  {
    const bool is_edge = reference.dimension == 1;
    const bool is_triangle = reference.vertex_count == 3;
    const std::vector<double> &line = gauss_rule(degree + 3).points;
    for (const double v : is_edge ? std::vector<double>{0.} : line)
      for (const double u : line)
        points.emplace_back(is_triangle ? u * (1. - v) : u, v);

    for (unsigned int j = 0; j <= (is_edge ? 0 : degree); ++j)
      for (unsigned int i = 0; i + j <= degree; ++i)
      {
        std::vector<double> column;
        for (const Point &unit : points)
          column.push_back(bubble(reference.barycentric(unit), reference.whole().mask) *
                           std::pow(unit[0] - .5, i) * std::pow(unit[1] - .5, j));
        add_column(std::move(column));
      }
  }

  std::vector<Point> coefficients(std::vector<Point> displacements) const
  {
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
    return result;
  }

  std::vector<Point> points;

private:
  /// One step of the modified Gram-Schmidt QR factorisation.
  void add_column(std::vector<double> column)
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

  std::vector<std::vector<double>> orthonormal;
  std::vector<std::vector<double>> triangular;
};
} // namespace

double fit_bulge(ElementMesh &mesh, const Element &part, const Projection &project)
{
  const bool is_edge = part.topology == Topology::line;
  const unsigned int highest_bulge_degree = is_edge ? 8 : 6;
  const ElementMap unbent(mesh, part);
  const double tolerance = (is_edge ? 1e-8 : 1e-7) * unbent.size();

  // Projecting the last fit, not the chord, keeps the parametrisation smooth on a coarse mesh.
  for (unsigned int degree = 0;; degree += 2)
  {
    const Fit &fit = Fit::of(part.topology, degree);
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
    Bulge &bulge = mesh.bulges[part.key()] = constant_bulge(part, {});
    bulge.degree = degree;
    bulge.coefficients = fit.coefficients(std::move(displacements));
  }
}
} // namespace amphase
