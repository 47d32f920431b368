#pragma once

#include "formulation/stabilisation.h"
#include "formulation/weak_form.h"

/// The eikonal equation |∇φ| = k for a carrier phase, upwinded, with a viscosity ε that picks the
/// first arrival where rays meet.
namespace amphase::eikonal
{
inline Point upwind(const Ray &ray)
{
  return (0.5 * ray.spacing) * ray.direction;
}

inline Integrand integrand(const Coefficients &c, const Jet<double> &phi, const Ray &ray,
                           const double wavenumber, const double viscosity)
{
  const double defect = wavenumber - ray.slope;
  return {defect, viscosity * multiply(c.metric, phi.gradient), -defect};
}

inline Linearisation by_phase(const Ray &ray, const double viscosity)
{
  Linearisation d;
  d.value_by_gradient = ComplexVector(ray.direction);
  d.flux_by_flux = viscosity;
  d.strong_by_gradient = ComplexVector(-ray.direction);
  return d;
}
} // namespace amphase::eikonal
