#pragma once

#include "mesh/space.h"
#include "mesh/tensor_map.h"

namespace amphase
{
/// Takes functions from one space to another on the same mesh, by interpolation, which is exact if
/// no degree falls. All but the constructor is collective.
class Embedding
{
public:
  Embedding(std::shared_ptr<const Space> from, std::shared_ptr<const Space> to);

  /// Both are continuous nodal vectors.
  template <typename Value>
  std::vector<Value> embedded(const std::vector<Value> &nodal) const;
  /// The transpose: from condensed nodal integrals in the second space to those in the first.
  Vector restricted(const Vector &integrals) const;

private:
  const TensorMap &map_of(std::size_t c) const;

  std::shared_ptr<const Space> from;
  std::shared_ptr<const Space> to;
  mutable std::map<std::pair<unsigned int, unsigned int>, TensorMap> maps;
};
} // namespace amphase
