#include "geometry/elements/jacobian_samples.h"

#include "geometry/elements/element_map.h"

#include <algorithm>
#include <limits>

namespace amphase
{
namespace
{
/// Along an edge. More find smaller folds, and slow every step of the repair.
constexpr unsigned int face_steps = 8;
constexpr unsigned int volume_steps = 5;

const std::vector<Point> &sample_points(const Topology topology)
{
  static std::map<Topology, std::vector<Point>> known;
  std::vector<Point> &points = known[topology];
  if (const ReferenceElement &reference = ReferenceElement::of(topology); points.empty())
    points = reference.lattice(reference.dimension == 3 ? volume_steps : face_steps);
  return points;
}

const std::vector<Point> &bubble_gradients(const Topology topology, const unsigned int mask)
{
  static std::map<std::pair<Topology, unsigned int>, std::vector<Point>> known;
  std::vector<Point> &gradients = known[{topology, mask}];
  if (!gradients.empty())
    return gradients;
  const ReferenceElement &reference = ReferenceElement::of(topology);
  for (const Point &unit : sample_points(topology))
  {
    // These bubbles are at most quadratic along an axis, so a central difference is exact.
    Point &gradient = gradients.emplace_back();
    for (unsigned int axis = 0; axis < reference.dimension; ++axis)
    {
      Point step;
      step[axis] = .5;
      gradient[axis] = bubble(reference.barycentric(unit + step), mask) -
                       bubble(reference.barycentric(unit - step), mask);
    }
  }
  return gradients;
}
} // namespace

JacobianSamples::JacobianSamples(const ElementMesh &mesh, const Element &element)
    : topology(element.topology)
{
  const ElementMap map(mesh, element);
  straight_jacobian = map.straight_jacobian(element.reference().whole().centre);
  for (const Point &unit : sample_points(topology))
    slopes.push_back(map.slopes(unit));
}

double JacobianSamples::least() const
{
  double result = std::numeric_limits<double>::max();
  for (const auto &[first, second, third] : slopes)
    result = std::min(result, dot(cross(first, second), third) / straight_jacobian);
  return result;
}

void JacobianSamples::add_responses(const unsigned int mask, std::vector<Response> &responses) const
{
  const std::vector<Point> &gradients = bubble_gradients(topology, mask);
  for (std::size_t i = 0; i < slopes.size(); ++i)
  {
    const auto &[first, second, third] = slopes[i];
    const Point area = cross(first, second);
    responses.push_back({dot(area, third) / straight_jacobian,
                         (gradients[i][0] * cross(second, third) +
                          gradients[i][1] * cross(third, first) + gradients[i][2] * area) /
                             straight_jacobian});
  }
}

void JacobianSamples::apply(const unsigned int mask, const Point &shift)
{
  const std::vector<Point> &gradients = bubble_gradients(topology, mask);
  for (std::size_t i = 0; i < slopes.size(); ++i)
    for (unsigned int axis = 0; axis < 3; ++axis)
      slopes[i][axis] += gradients[i][axis] * shift;
}
} // namespace amphase
