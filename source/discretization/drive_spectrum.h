#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// How a load of an axisymmetric model is spread over the azimuthal orders: the squared pressure
/// with which its data and its known field push on the walls and in other media, summed over rings
/// there. The mesh must be on one rank.
class DriveSpectrum
{
public:
  DriveSpectrum(const Discretization &discretization, const std::shared_ptr<const Load> &load);

  /// The order's patterns, none to two, that are more than round-off. Orders must ascend.
  std::vector<Harmonic> patterns(unsigned int order);

  /// Shares of the whole: of one pattern, and of all orders above one that was asked for.
  double share_of(const Harmonic &given) const;
  double share_above(unsigned int order) const;

  /// How far from the axis anything scatters or radiates.
  double radius() const { return largest_radius; }

private:
  struct Ring
  {
    double weight;
    RingFunction push;
  };

  void add_face(const Discretization &discretization, const CellFace &at);
  void add_cell(const Problem &problem, const Cell &cell);
  Harmonic pattern(unsigned int order, unsigned int parity) const;
  void measure(unsigned int order_count);

  std::shared_ptr<const Load> load;
  double azimuth;
  std::vector<Ring> rings;
  double largest_radius = 0.;

  /// For each order, those of its patterns that are even and odd about `azimuth`.
  std::vector<std::array<double, 2>> shares;
  double share_beyond = 0.;
};
} // namespace amphase
