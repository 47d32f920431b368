#pragma once

#include <amphase/model/incident_wave.h>

namespace amphase
{
/// One quadrature point of the Kirchhoff-Helmholtz integral; a ring when axisymmetric.
struct SurfaceSource
{
  Point position;
  /// Pointing away from the mesh.
  Point normal;
  double area = 0.;
  Complex pressure;
  Complex slope;
};

/// What a surface sends to one point.
struct Radiation
{
  WaveValue wave{};
  /// The share of all directions from the point in which the surface is seen from behind: 1 inside
  /// a closed surface, and 0 outside.
  double enclosure = 0.;
};

struct ImageLine;

/// With a `line`, the target is an image, from which that starts.
void add_radiation(const SurfaceSource &source, const Point &target, Complex wavenumber,
                   Dimension dimension, Radiation &sum, const ImageLine *line = nullptr);

/// What is left of the Green's function far away, without its delay and its spreading.
inline Complex far_field_factor(const Complex wavenumber, const Dimension dimension)
{
  return dimension == Dimension::planar ? 1. / std::sqrt(8. * pi * imaginary_unit * wavenumber)
                                        : Complex(1. / (4. * pi));
}

/// The source's part of F, where far along the unit vector `direction` the pressure is
/// F exp(−ikr)/r, or F exp(−ikr)/√r when planar, with r measured from `origin`.
Complex far_radiation(const SurfaceSource &source, const Point &direction, const Point &origin,
                      Complex wavenumber, Dimension dimension);
} // namespace amphase
