#pragma once

#include "geometry/gmsh_program/element_type.h"

#include <unordered_map>

namespace amphase
{
/// Builds a mesh from the nodes and elements of Gmsh's current model. Throws InputError.
class ElementCollector
{
public:
  /// The physical groups, perhaps none, of the element with a given number.
  using Groups = std::function<std::vector<int>(std::size_t)>;

  /// Takes all the nodes.
  ElementCollector();

  /// Returns false if the entity has no elements.
  bool add_entity(int dimension, int entity, const Groups &groups_of);

  ElementMesh mesh;
  /// Gmsh's, for each of the mesh's nodes.
  std::vector<std::size_t> node_numbers;

private:
  void add_element(std::size_t number, const ElementType &type, const std::size_t *nodes,
                   int entity, const std::vector<int> &groups);
  void bend(const Element &element, const ElementType::CurvedPart &curved,
            const std::size_t *nodes);
  unsigned int index_of(std::size_t node_number) const;

  std::unordered_map<std::size_t, unsigned int> node_indices;
  /// The mean of the nodes inside each edge and face that has any.
  std::map<PartKey, Point> centres;
};

/// The groups that Gmsh has for a whole entity.
std::vector<int> groups_of_entity(int dimension, int entity);
} // namespace amphase
