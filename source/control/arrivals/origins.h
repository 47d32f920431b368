#pragma once

#include "geometry/reflectors/reflectors.h"

namespace amphase
{
/// Drives that lie so close together that one carrier holds their wave.
struct Origin
{
  std::string name;
  /// Empty for an incident wave.
  std::optional<Box> place;
  /// Indices of the model's sources, and of the mesh's boundaries.
  std::vector<std::size_t> sources;
  std::set<int> boundaries;
};

/// Each of the model's sources, and its incident wave, on its own.
std::vector<Origin> free_origins(const Model &model);

/// The driven ones among the boundaries of these faces, as one; empty if there is none.
std::optional<Origin> origin_on(const std::vector<Face> &faces, const CoarseMesh &mesh,
                                const Model &model);

/// Joins those that a chain of gaps links, none of which `is_wide`.
std::vector<Origin> gathered(const std::vector<Origin> &origins,
                             const std::function<bool(const Point &gap)> &is_wide);
} // namespace amphase
