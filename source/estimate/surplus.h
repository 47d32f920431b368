#pragma once

#include "equations/wave.h"

namespace amphase
{
/// A cell's squared error, split by the direction in which the cell is too long.
struct Surplus
{
  double total() const { return along + across; }
  void scale(const double factor)
  {
    along *= factor;
    across *= factor;
  }
  /// Adds what the modes do not show, in their proportion between the directions.
  void add(const double square)
  {
    unseen += square;
    const double share = total() > 0. ? along / total() : 0.5;
    along += share * square;
    across += (1. - share) * square;
  }

  /// Adds another wave's in the same cell. The larger of the two decides whether there is a corner.
  void add(const double weight, const Surplus &other)
  {
    const double added = weight * other.total();
    if (!(added > 0.))
      return;
    decay = (decay * total() + other.decay * added) / (total() + added);
    if (added > total())
      corner = other.corner;
    along += weight * other.along;
    across += weight * other.across;
    unseen += weight * other.unseen;
  }

  /// In the first unit coordinate, and in the others.
  double along = 0.;
  double across = 0.;
  /// The part of those from lost waves and from features, which the modes do not show.
  double unseen = 0.;
  /// The factor on the error that one more degree would bring, by the fall of the Legendre modes
  /// (Mavriplis, Comput. Methods Appl. Mech. Eng. 116, 77, 1994).
  double decay = 1.;
  /// The vertex at which the field is singular, if there is one.
  std::optional<unsigned int> corner;
};

/// Scales the surplus of some cells to a given sum over all ranks. Returns the sum before.
double scale_to(double target, const Cells::Indices &cells, const Communicator &communicator,
                std::vector<Surplus> &surplus);

/// For each cell, the part of the richer solution that one degree less cannot hold, weighted by its
/// effect on the whole field. Unlike the difference between two solutions, it is large where an
/// error arises, not where it ends up. Solids and fluids have different units.
std::vector<Surplus> find_surplus(const Problem &problem, const Wave &richer);
} // namespace amphase
