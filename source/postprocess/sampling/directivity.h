#pragma once

#include "field/exterior/exterior.h"
#include "postprocess/errors/error_bars.h"

#include <optional>

namespace amphase::postprocess
{
/// Where polar angles are measured from. The unit vectors are at right angles.
struct PolarFrame
{
  Point origin;
  Point axis;
  /// The directions at +90° in the first and second planes.
  std::array<Point, 2> sides;

  /// `angle` is from the axis, and `roll` round it from the first plane, in degrees.
  Point direction(double angle, double roll) const;

  /// True if the frame's axis is the y axis.
  bool is_coaxial() const;
};

/// Where the fluid is taken to be.
enum class Sides
{
  /// In front of every mirror.
  meshed,
  /// Also behind those that are symmetry planes.
  whole_body
};

/// The scattered field at infinity, and the figures that sum it up. Every member is collective.
class Directivity
{
public:
  /// Needs an empty `exterior_obstacle`.
  Directivity(const Field &field, const PolarFrame &frame);

  const MediumValue &medium() const { return exterior.medium(); }
  const Sphere &sphere() const { return exterior.sphere(); }

  /// The pressure with delay and spreading taken back to 1 m; nan behind a mirror.
  UncertainValues pattern(const std::vector<Point> &directions, Sides sides) const;

  /// In decibels: the intensity on the axis, over that of the same power spread over all space.
  struct Indices
  {
    double meshed;
    double whole_body;
  };
  Indices indices() const;
  /// In decibels. `found` are the `indices`.
  Indices errors_of(const Indices &found) const;

  /// The full angle in degrees, in one plane, before the level first falls 6 dB below the axis's.
  double beamwidth(double roll) const;

  /// In decibels: 20 log₁₀ |`pattern` / incident pressure|, for the direction from which the wave
  /// comes, and its error.
  struct TargetStrength
  {
    double level;
    double error;
  };
  TargetStrength target_strength() const;

private:
  bool is_hidden(const Point &direction, Sides sides) const;
  /// The same direction as `Exterior` takes it.
  Point in_model(const Point &direction) const;
  /// Where `Exterior` can measure from, in the place of a point.
  Point origin_for(const Point &point) const;

  /// The pattern's magnitude about `centre`.
  double magnitude(const Point &direction, Sides sides) const;
  double mean_square() const;
  std::optional<double> half_width(double roll, double on_axis) const;

  const Field &field;
  PolarFrame frame;
  Exterior exterior;
  /// The frame's origin, unless that lies far from the model. Only with losses does the pattern's
  /// magnitude depend on it.
  Point centre;
};
} // namespace amphase::postprocess
