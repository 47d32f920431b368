#pragma once

#include "postprocess/faces.h"
#include "postprocess/kernels.h"

#include <string>

namespace amphase::postprocess
{
/// Why the field beyond the open boundaries cannot be found; empty if it can.
std::string exterior_obstacle(const Field &field);

/// The scattered field beyond the open boundaries, by the Kirchhoff-Helmholtz integral over them
/// and their mirror images. Each rank keeps its own part of the surface. All members but `medium`
/// are collective, and take the same arguments on every rank.
class Exterior
{
public:
  /// Needs an empty `exterior_obstacle`.
  explicit Exterior(const Field &field);

  const MediumValue &medium() const { return outer_medium; }

  /// When axisymmetric, points have x ≥ 0 and z = 0.
  std::vector<Radiation> at(const std::vector<Point> &points) const;
  /// See `far_radiation`. When axisymmetric, directions have z = 0.
  std::vector<Complex> far_field(const std::vector<Point> &directions, const Point &origin) const;

  /// The mean power that crosses the open boundaries.
  double power() const;
  /// The radius of a ball round `origin` that holds the surface and its images.
  double radius_about(const Point &origin) const;

private:
  /// A rectangle of a face's coordinates, with a Gauss rule on it.
  struct Panel
  {
    Face face;
    std::array<double, 2> start{};
    std::array<double, 2> size{{1., 1.}};
    Point centre;
    std::array<double, 2> lengths{};
    std::vector<SurfaceSource> sources;
  };

  /// One combination of reflections.
  struct Image
  {
    std::vector<Mirror> mirrors;
    double sign = 1.;

    Point of_point(Point point) const;
    template <typename Number>
    Vector3<Number> of_direction(Vector3<Number> direction) const;
  };

  void measure(Panel &panel) const;
  void place_sources(Panel &panel) const;
  std::vector<Panel> split(const Panel &panel, const std::array<unsigned int, 2> &counts) const;
  void add_panel(const Panel &panel, const Point &target, Radiation &sum) const;
  Radiation local_radiation(const Point &target) const;

  const Field &field;
  MediumValue outer_medium;
  std::vector<Panel> panels;
  std::vector<Image> images;
};
} // namespace amphase::postprocess
