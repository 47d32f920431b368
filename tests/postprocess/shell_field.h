#pragma once

#include <amphase/discretization/field.h>

namespace amphase::test
{
/// The exact field of monopoles inside a ball, on a shell of cells round it.
struct ShellCase
{
  static constexpr double inner_radius = 0.1;
  static constexpr double outer_radius = 0.3;
  static constexpr double density = 1.2;
  static constexpr double sound_speed = 340.;

  Dimension dimension = Dimension::spatial;
  Complex wavenumber = 20.;
  /// Positions, and factors on the Green's function.
  std::vector<std::pair<Point, Complex>> monopoles{{{}, 1.}};
  /// If not zero, only y ≥ 0 is meshed, and this is the sign of the mirror at y = 0.
  double mirror_sign = 0.;
  /// Replaces the pressure condition on the ball.
  std::shared_ptr<const BoundaryCondition> body;
  std::string obstacle;

  double frequency() const { return wavenumber.real() * sound_speed / (2. * pi); }
  /// With the mirror's images.
  WaveValue exact(const Point &position) const;
  Model model() const;
  /// The shell as a single cell.
  CoarseMesh mesh() const;
};

/// Cells alternate between the first two ranks, so borders are everywhere and a third owns nothing.
std::shared_ptr<const Field> shell_field(const ShellCase &shell);
} // namespace amphase::test
