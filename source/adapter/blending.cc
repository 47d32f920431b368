#include "adapter/blending.h"

#include "base/polynomials.h"
#include "geometry/charts.h"

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
using Index = std::array<unsigned int, 3>;

/// Points at the tensor product of `nodes`, which run from 0 to 1.
class BlendedNodes
{
public:
  BlendedNodes(const unsigned int dim, const std::vector<double> &nodes, const PartMaps &maps)
      : nodes(nodes), last(nodes.size() - 1), dim(dim),
        points(nodes.size() * nodes.size() * (dim == 3 ? nodes.size() : 1))
  {
    // In this order, every part comes after those round it.
    for (unsigned int z = 0; z <= (dim == 3 ? varying : 0); ++z)
      for (unsigned int y = 0; y <= varying; ++y)
        for (unsigned int x = 0; x <= varying; ++x)
          fill({x, y, z}, maps({x, y, z}));
  }

  const Point &operator[](const Index &index) const { return points[number(index)]; }
  Point unit(const Index &index) const
  {
    return {nodes[index[0]], nodes[index[1]], nodes[index[2]]};
  }

  /// Visits the part's nodes: all, or only those that are not on its border.
  template <typename Visit>
  void for_each(const CellPart &part, const bool with_border, const Visit &visit) const
  {
    Index first{};
    Index end{};
    for (unsigned int d = 0; d < 3; ++d)
    {
      first[d] = part[d] != varying ? part[d] * last : with_border ? 0 : 1;
      end[d] = part[d] != varying ? first[d] + 1 : with_border ? last + 1 : last;
    }
    for (unsigned int k = first[2]; k < end[2]; ++k)
      for (unsigned int j = first[1]; j < end[1]; ++j)
        for (unsigned int i = first[0]; i < end[0]; ++i)
          visit(Index{i, j, k});
  }

private:
  std::size_t number(const Index &index) const
  {
    return index[0] + nodes.size() * (index[1] + nodes.size() * index[2]);
  }

  void fill(const CellPart &part, const PartMap &map)
  {
    // Taking away the linear interpolant of the misfit, direction by direction, leaves zero on the
    // border, and inside minus the misfit's transfinite interpolant.
    std::vector<Point> misfit(points.size());
    for_each(part, true, [&](const Index &i) { misfit[number(i)] = (*this)[i] - map(unit(i)); });
    for_each(part, false, [&](const Index &i) { points[number(i)] = -misfit[number(i)]; });
    for_each(part, false, [&](const Index &i) { misfit[number(i)] = {}; });
    for (unsigned int d = 0; d < dim; ++d)
      if (part[d] == varying)
        subtract_linear_interpolant(part, d, misfit);
    for_each(part, false, [&](const Index &i) { points[number(i)] -= misfit[number(i)]; });
  }

  void subtract_linear_interpolant(const CellPart &part, const unsigned int direction,
                                   std::vector<Point> &values) const
  {
    const std::vector<Point> before = values;
    for_each(part, true,
             [&](const Index &index)
             {
               Index low = index;
               Index high = index;
               low[direction] = 0;
               high[direction] = last;
               values[number(index)] -=
                   between(before[number(low)], before[number(high)], nodes[index[direction]]);
             });
  }

  std::vector<double> nodes;
  unsigned int last;
  unsigned int dim;
  std::vector<Point> points;
};
} // namespace

std::shared_ptr<const Chart> blended_chart(const unsigned int dim, const unsigned int degree,
                                           const PartMaps &maps)
{
  assert(degree >= 1 && degree <= highest_degree);
  return make_chart(
      [dim, degree, lattice = BlendedNodes(dim, lobatto_nodes(degree), maps)](const Point &unit)
      {
        std::array<std::array<double, highest_degree + 1>, 3> shapes{};
        shapes[2][0] = 1.;
        for (unsigned int d = 0; d < dim; ++d)
          evaluate_lagrange(degree, unit[d], shapes[d].data());
        Point position;
        lattice.for_each({varying, varying, dim == 3 ? varying : 0}, true,
                         [&](const Index &i) {
                           position +=
                               (shapes[0][i[0]] * shapes[1][i[1]] * shapes[2][i[2]]) * lattice[i];
                         });
        return position;
      });
}

std::array<double, 6> face_deviations(const unsigned int dim, const Chart &chart,
                                      const PartMaps &maps)
{
  // Uneven, so that the inner ones miss the chart's nodes, where it is exact.
  const BlendedNodes exact(dim, {0., 0.09, 0.44, 0.73, 1.}, maps);
  std::array<double, 6> deviations{};
  for (unsigned int face = 0; face < 2 * dim; ++face)
  {
    CellPart part{varying, varying, dim == 3 ? varying : 0};
    part[face / 2] = face % 2;
    exact.for_each(part, true,
                   [&](const Index &index)
                   {
                     const double distance =
                         length(chart.position(exact.unit(index)) - exact[index]);
                     deviations[face] = std::max(deviations[face], distance);
                   });
  }
  return deviations;
}
} // namespace amphase
