#pragma once

#include <amphase/base/types.h>

#include <optional>
#include <string>
#include <vector>

/// Gmsh's current model, in our types.
namespace amphase
{
double number_option(const char *name);

/// In rising order.
std::vector<int> entities_of(int dimension);
std::string type_of(int dimension, int entity);
/// True for an entity that came from a mesh or STL file, and so has no CAD geometry.
bool is_discrete(int dimension, int entity);
bool has_discrete_surface();

/// One for each dimension of a curve or surface; the rest are zero.
using Parameters = std::array<double, 2>;

struct ParameterBox
{
  Parameters lower{};
  Parameters upper{};
};

ParameterBox bounds_of(int dimension, int entity);
Point position_on(int dimension, int entity, const Parameters &at);

inline Point point_at(const std::vector<double> &coordinates, const std::size_t index)
{
  return {coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]};
}

struct ModelNode
{
  std::size_t number = 0;
  Point position;
  /// Gmsh has none for some nodes, such as those of embedded curves.
  std::optional<Parameters> parameters;
};

/// A curve's or surface's own nodes, and then, if asked, those of its boundary and of what is
/// embedded in it.
std::vector<ModelNode> nodes_of(int dimension, int entity, bool with_boundary);
/// Returns the numbers of the new nodes. The entity must have none yet.
std::vector<std::size_t> add_nodes(int dimension, int entity,
                                   const std::vector<Parameters> &places);
} // namespace amphase
