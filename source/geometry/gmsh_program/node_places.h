#pragma once

#include "geometry/gmsh_program/kinks.h"

#include <unordered_map>

namespace amphase
{
/// Where the nodes of a meshed curve or surface, with its boundary, lie among its parameters.
class NodePlaces
{
public:
  NodePlaces(int dimension, int entity, Kinks kinks);

  /// Of the nodes of one element. A node on a seam or pole has several; it gets those nearest the
  /// other nodes'.
  std::vector<Parameters> of(const std::vector<std::size_t> &nodes) const;
  /// −1, 0 or 1 for a parameter below, on or above a kink.
  int side_of(double parameter, int axis, double kink) const;
  /// The least box between kinks that holds the places. It has no width if they are on a crease.
  ParameterBox patch_around(const std::vector<Parameters> &places) const;

  /// For a node that is moved or added.
  void set(std::size_t node, const Parameters &place) { entries[node] = {place, {}}; }

private:
  enum class Freedom
  {
    none,
    either_end,
    any_value
  };

  struct Entry
  {
    Parameters place;
    std::array<Freedom, 2> freedoms;
  };

  struct Sample
  {
    Parameters place;
    Point position;
  };

  double tolerance(int axis) const;
  /// Several on every smooth patch.
  std::vector<Sample> sample_patches() const;
  /// Gmsh's own search goes astray at creases. Reorders `samples`.
  Parameters locate(const Point &point, double size, std::vector<Sample> &samples) const;

  int dimension;
  int entity;
  Kinks kinks;
  ParameterBox bounds;
  std::unordered_map<std::size_t, Entry> entries;
};
} // namespace amphase
