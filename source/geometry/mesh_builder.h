#pragma once

#include "geometry/charts.h"

#include <map>

namespace amphase
{
/// Adds cells to a mesh, joining them at the vertices that have equal keys.
template <typename Key>
class MeshBuilder
{
public:
  explicit MeshBuilder(CoarseMesh &mesh) : mesh(mesh) {}

  /// `key_of` takes a vertex's number in the cell. The reference lasts until the next call.
  template <typename KeyOf>
  CoarseCell &add_cell(std::shared_ptr<const Chart> chart, const KeyOf &key_of)
  {
    CoarseCell cell;
    for (unsigned int vertex = 0; vertex < 1U << coordinate_count(mesh.dimension); ++vertex)
    {
      const auto [entry, is_new] = numbers.emplace(key_of(vertex), mesh.vertices.size());
      if (is_new)
        mesh.vertices.push_back(chart->position(unit_corner(vertex)));
      cell.vertices[vertex] = entry->second;
    }
    cell.chart = std::move(chart);
    return mesh.cells.emplace_back(std::move(cell));
  }

  /// Gives a key to a vertex that the mesh already has.
  void identify(const Key &key, const unsigned int vertex) { numbers.emplace(key, vertex); }

private:
  CoarseMesh &mesh;
  std::map<Key, unsigned int> numbers;
};
} // namespace amphase
