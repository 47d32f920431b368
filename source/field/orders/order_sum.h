#pragma once

#include "equations/wave.h"
#include "mesh/locator.h"

#include <mutex>

namespace amphase
{
/// What the elements carry of one pattern round the axis: the vectors of a wave in pressure form.
struct OrderPart
{
  /// Collective on the wave's ranks.
  static OrderPart of(const Harmonic &harmonic, const Wave &wave);

  Harmonic harmonic;
  std::vector<Complex> pressure;
  std::vector<std::vector<Complex>> displacement;

  /// That of `find_slope_defect`.
  std::vector<Complex> layer_defect;
};

/// A load's known field and the sum of its parts, anywhere round the axis. One rank holds all of
/// the mesh. Locations are in the meridian, and vectors are Cartesian.
class OrderSum
{
public:
  /// The parts must be in ascending order.
  OrderSum(std::shared_ptr<const Space> space, std::shared_ptr<const Problem> problem,
           std::shared_ptr<const Load> load, std::vector<OrderPart> parts);

  FieldValue value(const Location &location, double azimuth) const;
  Complex slope_defect(const Location &location, double azimuth) const;

  /// Without the known field.
  Complex meshed_pressure(const Location &location, double azimuth) const;

  /// Of any point in space. Prefers a fluid to a solid.
  std::optional<Location> locate(const Point &position) const;

  unsigned int highest_order() const;

  const std::shared_ptr<const Space> space;
  const std::shared_ptr<const Problem> problem;
  const std::shared_ptr<const Load> load;

private:
  /// The factors on a part's pattern, and on that of what points round the axis.
  struct Factors
  {
    std::array<Complex, 6> along;
    std::array<Complex, 3> across;
  };

  /// All parts at one point of the meridian.
  struct Ring
  {
    Point position;
    std::vector<Factors> parts;
  };

  Ring ring_at(const Location &location) const;

  /// The ring's position, and the sum of its parts.
  std::pair<Point, Factors> sum_at(const Location &location, double azimuth) const;

  using RingKey = std::tuple<std::size_t, double, double>;

  struct Evaluation
  {
    RingKey key;
    double azimuth;
    std::pair<Point, Factors> sum;
  };

  std::vector<OrderPart> parts;

  /// exp(−i shift) for each.
  std::vector<Complex> shifts;
  Locator locator;

  /// Integrals come back to a ring for each sector.
  mutable std::map<RingKey, Ring> rings;
  mutable std::optional<Evaluation> last;
  mutable std::mutex rings_lock;
};
} // namespace amphase
