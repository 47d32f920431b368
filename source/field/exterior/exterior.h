#pragma once

#include "field/exterior/faces.h"
#include "field/exterior/image_line.h"

#include <string>

namespace amphase
{
/// Why the field beyond the open boundaries cannot be found; empty if it can. Collective.
std::string exterior_obstacle(const Field &field);

/// The same for the pressure at points, which can be found over an endless ground too.
std::string obstacle_to_points(const Field &field);

/// The mirrors, or an endless ground's planes.
const std::vector<Mirror> &planes_of(const Surroundings &surroundings);

struct Sphere
{
  /// True below the kR at which the integral's terms cancel to a multipole's far field.
  bool is_compact(const Complex wavenumber) const { return std::abs(wavenumber) * radius < 2.; }

  Point centre;
  double radius = 0.;
};

/// Holds the open boundaries and their mirror images, closely. Collective.
Sphere sphere_round_open_faces(const Field &field);

/// A point of the mesh, and the factor with which the pressure there enters some sum.
struct WeightedLocation
{
  Location location;
  Complex weight;
};

/// The scattered field beyond the open boundaries, by the Kirchhoff-Helmholtz integral over them
/// and their mirror images. Each rank keeps its own part of the surface. All that gives
/// fields or powers is collective, and takes the same arguments on every rank.
class Exterior
{
public:
  /// Needs an empty `exterior_obstacle`; for `at` and `weights_at`, `obstacle_to_points`.
  explicit Exterior(const Field &field);

  const MediumValue &medium() const { return outer_medium; }
  const Sphere &sphere() const { return bounds; }
  /// The intensity of a plane wave in the medium, over half its squared pressure.
  double admittance() const;

  /// When axisymmetric, points have x ≥ 0 and z = 0.
  std::vector<Radiation> at(const std::vector<Point> &points) const;
  /// See `far_radiation`. When axisymmetric, directions have z = 0.
  std::vector<Complex> far_field(const std::vector<Point> &directions, const Point &origin) const;

  /// How a sum of values from `at`, or from `far_field`, each times its factor, changes with the
  /// pressure on this rank's part of the surface. The slope is taken to change as that of an
  /// outgoing wave does, so this is rough. It does not communicate.
  std::vector<WeightedLocation> weights_at(const std::vector<Point> &points,
                                           const std::vector<Complex> &factors) const;
  std::vector<WeightedLocation> weights_far(const std::vector<Point> &directions,
                                            const Point &origin,
                                            const std::vector<Complex> &factors) const;

  /// The far field in directions that cover all space, weighted so that the squares add up to the
  /// power on the meshed side of the mirrors. `origin` must lie within `sphere`.
  std::vector<Complex> weighted_pattern(const Point &origin) const;

  /// The mean power that crosses the open boundaries.
  double power() const;

private:
  /// A rectangle of a face's coordinates, with a Gauss rule on it.
  struct Panel
  {
    FieldFace face;
    std::array<double, 2> start{};
    std::array<double, 2> size{{1., 1.}};
    Point centre;
    std::array<double, 2> lengths{};
    std::vector<SurfaceSource> sources;
    std::vector<Point> units;

    /// Kept for the next point that is near.
    mutable std::vector<Panel> parts;
  };

  /// One combination of reflections.
  struct Image
  {
    std::vector<Mirror> mirrors;
    double sign = 1.;
    /// Set if one of them is the ground.
    std::optional<ImageLine> line;

    const ImageLine *line_or_null() const { return line ? &*line : nullptr; }
    Point of_point(Point point) const;
    template <typename Number>
    Vector3<Number> of_direction(Vector3<Number> direction) const;
  };

  void measure(Panel &panel) const;
  void place_sources(Panel &panel) const;
  std::vector<Panel> split(const Panel &panel, const std::array<unsigned int, 2> &counts) const;
  /// True if the point is too near for the panel's Gauss rule. Its halves or quarters then take its
  /// place.
  static bool is_near(const Panel &panel, const Point &point);
  std::vector<Panel> halves_of(const Panel &panel) const;
  void keep_panel(Panel panel);
  void add_panel(const Panel &panel, const Point &target, const ImageLine *line,
                 Radiation &sum) const;
  Radiation local_radiation(const Point &target) const;
  template <typename Kernel>
  std::vector<WeightedLocation> weights_of(const std::vector<Complex> &factors,
                                           const Kernel &kernel) const;

  const Field &field;
  MediumValue outer_medium;
  Sphere bounds;
  std::vector<Panel> panels;
  std::vector<Image> images;
};
} // namespace amphase
