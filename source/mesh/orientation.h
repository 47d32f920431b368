#pragma once

#include <algorithm>
#include <array>

namespace amphase
{
/// How deal.II has turned a coarse cell to make its edges agree with its neighbours'.
class Orientation
{
public:
  /// `turned` and `original` list the same vertices.
  template <typename Vertices>
  Orientation(const unsigned int dim, const Vertices &turned,
              const std::array<unsigned int, 8> &original)
      : dim(dim)
  {
    const auto corner = [&](const unsigned int v)
    { return std::find(original.begin(), original.end(), turned[v]) - original.begin(); };
    for (unsigned int d = 0; d < dim; ++d)
    {
      const auto bit = corner(0) ^ corner(1U << d);
      axes[d] = bit / 2;
      flips[d] = (corner(0) & bit) != 0;
    }
  }

  /// Turns a point of a lattice from 0 to `last` from deal.II's frame into the chart's.
  std::array<unsigned int, 3> to_chart(const std::array<unsigned int, 3> &index,
                                       const unsigned int last) const
  {
    std::array<unsigned int, 3> result{};
    for (unsigned int d = 0; d < dim; ++d)
      result[axes[d]] = flips[d] ? last - index[d] : index[d];
    return result;
  }

  unsigned int face_in_chart(const unsigned int face) const
  {
    return 2 * axes[face / 2] + (flips[face / 2] ? 1 - face % 2 : face % 2);
  }

private:
  unsigned int dim;
  std::array<unsigned int, 3> axes{};
  std::array<bool, 3> flips{};
};
} // namespace amphase
