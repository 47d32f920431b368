#pragma once

#include "base/no_value.h"
#include "field/exterior/exterior.h"
#include "model/azimuth/harmonic.h"

#include <functional>
#include <optional>

namespace amphase
{
enum class Whereabouts
{
  fluid,
  /// In the fluid beyond the open boundaries.
  exterior,
  solid,
  body,
  behind_mirror,
  on_source,
  /// Not in the mesh, and the exterior field is not available or not asked for.
  unreachable
};

/// The fluid's state at a point. All are nan where there is no value.
struct Sample
{
  Complex pressure;
  Complex scattered;
  double phase = 0.;
  ComplexVector velocity;
  /// The power that is absorbed, in W/m³.
  double heating = 0.;
};

/// Evaluates a field at points anywhere in space. An axisymmetric field is turned round its axis,
/// and a planar one is the same at every z.
class Sampler
{
public:
  using Receiver = std::function<void(std::size_t index, Whereabouts, const Sample &)>;

  Sampler(const Field &field, bool beyond_mesh);

  /// Collective, with the same points on every rank. Every rank receives every sample, in order.
  void sample(std::size_t count, const std::function<Point(std::size_t)> &point_at,
              const Receiver &receive);

  /// Completes "the point ..." for a point that has no value.
  std::string explain(Whereabouts whereabouts) const;

private:
  struct Batch
  {
    std::vector<Point> points;
    std::vector<Whereabouts> whereabouts;
    std::vector<Sample> samples;
  };

  void sample_mesh(Batch &batch) const;
  void sample_exterior(Batch &batch);

  const Field &field;
  bool beyond_mesh;
  std::optional<std::string> obstacle;
  std::optional<Exterior> exterior;
};

/// True if a point or direction at that height over a mirror is behind it, beyond round-off.
inline bool is_behind(const double height, const double scale)
{
  return height < -1e-9 * scale;
}
} // namespace amphase
