#pragma once

#include "formulation/weak_form.h"

#include <amphase/model/incident_wave.h>
#include <amphase/model/mirror.h>

#include <limits>
#include <memory>
#include <vector>

namespace amphase
{
/// The part of the pressure that is known in closed form: the incident wave, and the singular
/// fields of point sources. The finite elements carry the rest, which is smooth and outgoing.
class KnownField
{
public:
  struct Monopole
  {
    Point position;
    /// The factor on the Green's function.
    Complex strength;
    MediumValue medium;
    /// The field is faded out within this radius, if it does not hold further away.
    double reach = std::numeric_limits<double>::infinity();

    bool is_faded() const { return std::isfinite(reach); }
  };

  KnownField() = default;
  KnownField(Dimension dimension, double frequency, std::vector<Mirror> mirrors);

  void set_incident_wave(std::shared_ptr<const IncidentWave> wave, const MediumValue &background);
  /// A monopole that is not faded gets its images.
  void add(const Monopole &monopole);

  bool is_empty() const { return !wave && monopoles.empty(); }
  /// True if some part is not faded, and so is scattered by walls and other media.
  bool fills_space() const;
  const std::vector<Monopole> &sources() const { return monopoles; }
  /// The medium in which the parts that fill space live.
  const MediumValue &background() const { return ambient; }

  WaveValue incident(const Point &position) const;
  /// The point sources' part. Within `blur` of a source it is scaled down, for quadrature.
  WaveValue radiated(const Point &position, double blur = 0.) const;
  Complex pressure(const Point &position) const;

  /// Σ ∇p / ρ, each part with the density in which it lives.
  ComplexVector flux(const Point &position) const;
  /// What is left of the equation in `medium` when the known field is put in, with `flux` in
  /// physical coordinates. Zero where the known field solves it.
  Integrand source(const Point &position, const MediumValue &medium,
                   const ComplexVector &log_density_gradient) const;
  /// The phase with which the first wave that fills space arrives.
  double arrival_phase(const Point &position) const;

private:
  struct Part
  {
    WaveValue wave;
    /// (Δ + k²) p, away from the source point.
    Complex forcing;
  };

  Part part_of(const Monopole &monopole, const Point &position) const;
  template <typename Visitor>
  void visit(const Point &position, const Visitor &visitor) const;

  Dimension dimension = Dimension::planar;
  double frequency = 0.;
  std::vector<Mirror> mirrors;
  std::shared_ptr<const IncidentWave> wave;
  MediumValue ambient;
  std::vector<Monopole> monopoles;
};
} // namespace amphase
