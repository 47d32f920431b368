#pragma once

#include <amphase/base/communicator.h>
#include <amphase/discretization/goal.h>
#include <amphase/geometry/coarse_mesh.h>
#include <amphase/geometry/surroundings.h>
#include <amphase/model/model.h>

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace amphase
{
/// A cell that this rank owns. Faces are numbered as in `CoarseCell`.
struct FieldCell
{
  unsigned int region = 0;
  bool is_solid = false;
  bool is_layer = false;
  /// As in `CoarseCell`.
  std::array<int, 6> boundaries{};
  /// True where a fluid cell's face touches a solid.
  std::array<bool, 6> touches_solid{};
  unsigned int level = 0;
  /// The cell's share of the estimated relative error; the squares add up.
  double indicator = 0.;
};

/// A point in a cell that this rank owns.
struct Location
{
  std::size_t cell = 0;
  Point unit;
};

/// Where a point of a cell lies.
struct Placement
{
  Point position;
  /// The derivatives of the position by each unit coordinate, a right-handed set. In two
  /// dimensions the last is the unit vector along z.
  std::array<Point, 3> tangents;
};

/// The solution at one point.
struct FieldValue
{
  /// In a fluid: the total field.
  WaveValue total;
  /// The total field less the incident wave.
  WaveValue scattered;
  /// The phase of `total`. Unwrapped in amplitude-phase form with no incident wave or point source;
  /// otherwise within π of the carrier.
  double phase = 0.;
  MediumValue medium;
  /// In a solid. Stresses are xx, yy, zz, xy, yz, xz; when axisymmetric, zz is the hoop stress.
  ComplexVector displacement;
  std::array<Complex, 6> stress{};
  /// In a solid: the mean power dissipated per volume.
  double dissipation = 0.;
};

/// F in p = F exp(−ikr)/r, or F exp(−ikr)/√r when planar, back along the path of a plane wave of
/// unit pressure, about the origin; and its estimated absolute error. Both are nan behind a mirror.
struct Echo
{
  Complex value;
  double error = 0.;
};

/// One of the waves that make up a field, at one point.
struct ArrivalValue
{
  Complex pressure;
  /// Within π of the arrival's carrier.
  double phase = 0.;
  /// In seconds, along the rays and by way of its walls.
  double travel_time = 0.;
};

class Field;

/// What is known of a field's error. Any value taken from the field is off by about the root of the
/// summed squares of three parts: its difference from the richer field's, times `safety`; its own
/// size, times `shared_error`; and the lost waves.
struct Uncertainty
{
  /// On the same cells, with one degree more and stronger layers.
  std::shared_ptr<const Field> richer;
  double safety = 1.;
  /// The relative error that both fields have alike, from the geometry and from thin features.
  double shared_error = 0.;
  /// The waves that neither field can carry, in the root mean square over the fluid: in pascals,
  /// and as a share of the scattered pressure.
  double lost_pressure = 0.;
  double lost_share = 0.;
  /// In pascals, the waves that thin features send astray. They take the place of `shared_error`
  /// at values that are weak enough.
  double feature_pressure = 0.;
};

/// The solution at one frequency, read-only and distributed: a sum of waves, on the cells of the
/// first. No member communicates.
///
/// Where the drive of an axisymmetric model varies round the axis, the field is a spatial one. Its
/// cells are sectors of the mesh's rings.
class Field
{
public:
  struct Description
  {
    Communicator communicator;
    Dimension dimension;
    double frequency;
    /// The highest that any cell has.
    unsigned int degree;
    double tolerance;
    Model model;
    Surroundings surroundings;
    std::vector<std::string> region_names;
    std::vector<std::string> boundary_names;
    /// What the tolerance was applied to.
    Goal::Kind goal = Goal::Kind::field;
    double dynamic_range = Goal().dynamic_range;
  };

  virtual ~Field() = default;

  virtual const Description &description() const = 0;
  virtual const std::vector<FieldCell> &cells() const = 0;
  virtual Placement placement(const Location &location) const = 0;
  virtual FieldValue value(const Location &location) const = 0;
  /// Looks outside the layers, and prefers a fluid to a solid. Points on a boundary are found.
  /// Points on a partition border may be found by several ranks.
  virtual std::optional<Location> locate(const Point &position) const = 0;
  /// The incident wave with its images, anywhere; zero if there is none.
  virtual WaveValue incident_wave(const Point &position) const = 0;
  /// The mean power that the point sources give off. The same on every rank.
  virtual double point_source_power() const = 0;
  /// On a boundary of the fluid: what `value` lacks of the outward slope ∂p/∂n, as far as the
  /// discrete equations tell.
  virtual Complex slope_defect(const Location &, const Point & /*outward_normal*/) const
  {
    return 0.;
  }

  /// Null if the error was not estimated.
  virtual const Uncertainty *uncertainty() const { return nullptr; }

  /// Of a field that is made of rings: its cut with the plane z = 0, as a planar field with far
  /// fewer cells. It is for pictures, not for integrals. Otherwise null.
  virtual std::shared_ptr<const Field> section() const { return nullptr; }

  /// One for each of the model's aspect angles. The same on every rank.
  virtual std::vector<Echo> echoes() const { return {}; }

  /// Of a field that was solved as a sum of arrivals: each one's source and the walls that it has
  /// met, as in "projector > surface". Otherwise empty.
  virtual std::vector<std::string> arrival_names() const { return {}; }
  /// One of those, in the fluid.
  virtual ArrivalValue arrival(std::size_t /*index*/, const Location &) const { return {}; }
};
} // namespace amphase
