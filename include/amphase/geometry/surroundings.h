#pragma once

#include <amphase/model/medium.h>
#include <amphase/model/mirror.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace amphase
{
/// A flat wall with an impedance that meets an open boundary, and so goes on for ever.
struct EndlessGround
{
  /// Its own plane first, as if it were rigid, and then the mirrors at right angles to it.
  std::vector<Mirror> planes;
  /// α in ∂p/∂n + αp = 0.
  Complex coefficient;
};

/// What lies beyond the open boundaries.
struct Surroundings
{
  /// The flat rigid or pressure-release walls that meet an open boundary, and so go on for ever.
  /// They are at right angles to one another. Empty if any wall that meets one is not such.
  std::vector<Mirror> mirrors;
  /// Empty if the outside is one uniform fluid bounded by the mirrors alone; otherwise, why not.
  std::string obstacle;
  bool has_open_boundary = false;
  /// The fluid at the open boundaries, if `obstacle` is empty.
  std::shared_ptr<const Medium> medium;
  /// How many copies of the mesh, reflected in its symmetry planes, make up the whole body. Zero if
  /// they never close, as between parallel planes.
  unsigned int copies = 1;
  /// Set if that ground is the only obstacle. The pressure outside can then be found all the same,
  /// but no far field.
  std::optional<EndlessGround> ground = {};
};
} // namespace amphase
