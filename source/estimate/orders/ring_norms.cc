#include "estimate/orders/ring_norms.h"

#include "estimate/norms.h"
#include "mesh/mapping.h"

namespace amphase
{
namespace
{
struct RingPoint
{
  Location location;
  double azimuth;
  Point position;
  double volume;
};

template <typename Visitor>
void for_points(const Space &space, const Visitor &visitor)
{
  // No two of its multiples come near each other.
  const double golden_angle = pi * (3. - std::sqrt(5.));
  CellQuadrature quadrature(space, Dimension::axisymmetric, 1);
  double azimuth = 0.;
  for (const std::size_t c : space.cells->in(Zone::fluid))
  {
    const Mapping &points = quadrature.in(c);
    for (unsigned int q = 0; q < points.size(); ++q)
    {
      azimuth = std::remainder(azimuth + golden_angle, 2. * pi);
      visitor(RingPoint{
          {c, points.grid.point(q)}, azimuth, Turn(azimuth)(points.position(q)), points.volume(q)});
    }
  }
}

Complex radiated_at(const Space &space, const Load &load, const RingPoint &point)
{
  return load.known().radiated_in(space.cell(point.location.cell), point.position).pressure;
}
} // namespace

KnownNorms known_norms(const Space &space, const Load &load)
{
  KnownNorms norms;
  for_points(space,
             [&](const RingPoint &point)
             {
               norms.incident +=
                   point.volume * std::norm(load.known().incident(point.position).pressure);
               norms.radiated += point.volume * std::norm(radiated_at(space, load, point));
             });
  return norms;
}

double squared_norm_of(const OrderSum &sum)
{
  double square = 0.;
  for_points(*sum.space,
             [&](const RingPoint &point)
             {
               square +=
                   point.volume * std::norm(sum.meshed_pressure(point.location, point.azimuth) +
                                            radiated_at(*sum.space, *sum.load, point));
             });
  return square;
}

double true_error_of(const OrderSum &sum)
{
  double difference = 0.;
  double square = 0.;
  for_points(*sum.space,
             [&](const RingPoint &point)
             {
               const Complex exact =
                   sum.load->model().exact_solution(point.position, sum.problem->frequency);
               difference +=
                   point.volume *
                   std::norm(sum.value(point.location, point.azimuth).scattered.pressure - exact);
               square += point.volume * std::norm(exact);
             });
  return relative(difference, square);
}
} // namespace amphase
