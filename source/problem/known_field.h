#pragma once

#include "formulation/weak_form.h"
#include "mesh/cell.h"
#include "model/azimuth/ring_spectrum.h"

#include <amphase/geometry/surroundings.h>
#include <amphase/model/incident_wave.h>

#include <limits>
#include <memory>
#include <vector>

namespace amphase
{
inline WaveValue operator+(const WaveValue &a, const WaveValue &b)
{
  return {a.pressure + b.pressure, a.gradient + b.gradient};
}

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
  /// The incident wave, which must be plane, is then reflected by it and its mirrors.
  void set_ground(const EndlessGround &ground);
  /// A monopole that is not faded gets its images.
  void add(const Monopole &monopole);

  /// The factor on one pattern round the axis, whose positions are those of the meridian.
  KnownField part(const Harmonic &pattern) const;

  bool is_empty() const { return !wave && monopoles.empty(); }
  /// True if some part is not faded, and so is scattered by walls and other media.
  bool fills_space() const;

  /// True if it solves the equation of a medium that is uniform, and so leaves no source there.
  bool solves(const std::optional<MediumValue> &uniform) const;

  /// True if a mesh that resolves the waves also resolves this field, or will be refined until it
  /// does.
  bool varies_with_waves() const
  {
    return harmonic || (monopoles.empty() && wave && wave->plane_direction());
  }
  const std::vector<Monopole> &sources() const { return monopoles; }
  /// The medium in which the parts that fill space live.
  const MediumValue &background() const { return ambient; }

  WaveValue incident(const Point &position) const;
  /// The point sources' part. Within `blur` of a source it is scaled down.
  WaveValue radiated(const Point &position, double blur = 0.) const;
  /// The same for quadrature in a cell. A source's square is barely integrable, so a point that
  /// falls near one must not count.
  WaveValue radiated_in(const Cell &cell, const Point &position) const
  {
    constexpr double blur_in_cell_sizes = 0.05;
    return radiated(position, blur_in_cell_sizes * cell.size());
  }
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

  WaveValue wave_at(const Point &position) const;
  Part part_of(const Monopole &monopole, const Point &position) const;
  Part whole_part_of(const Monopole &monopole, const Point &position) const;

  /// The `harmonic` of a part in space. `number` tells the parts apart.
  Part projected(const std::function<Part(const Point &)> &whole, double number,
                 const Point &position) const;
  template <typename Visitor>
  void visit(const Point &position, const Visitor &visitor) const;

  Dimension dimension = Dimension::planar;
  double frequency = 0.;
  std::vector<Mirror> mirrors;
  std::shared_ptr<const IncidentWave> wave;
  MediumValue ambient;
  /// Those that reflect the incident wave, and the factor on its image in the first.
  std::vector<Mirror> reflectors;
  Complex reflection = 1.;
  std::vector<Monopole> monopoles;

  std::optional<Harmonic> harmonic;

  /// Shared by a field and its parts.
  std::shared_ptr<RingSpectra> spectra = std::make_shared<RingSpectra>();
};
} // namespace amphase
