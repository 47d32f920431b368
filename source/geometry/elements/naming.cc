#include "geometry/elements/naming.h"

#include "base/text.h"
#include "geometry/elements/element_map.h"

#include <algorithm>
#include <set>

namespace amphase
{
namespace
{
/// Of its length. An edge between two points of the axis that bulges more is a boundary.
constexpr double axis_round_off = 1e-6;

using Names = std::set<std::string>;

/// Gives one name to each set of groups that occurs.
class Namer
{
public:
  Namer(const ElementMesh &mesh, const unsigned int dimension, const bool has_groups)
      : mesh(mesh), dimension(dimension), has_groups(has_groups)
  {
  }

  Names names_of(const std::vector<int> &groups) const
  {
    Names names;
    for (const int group : groups)
      names.insert(group_name(mesh, dimension, group));
    return names;
  }

  void add(const std::vector<int> &groups, const int entity)
  {
    Names names = names_of(groups);
    if (names.empty())
      names.insert(has_groups || entity == 0 ? unnamed_part : std::to_string(entity));
    items.push_back(&*indices.emplace(std::move(names), 0).first);
  }

  /// Returns the index into `names` of everything added, in order. `enclosing` gets, for each name,
  /// the groups that contain it, from the innermost outward.
  std::vector<unsigned int> finish(std::vector<std::string> &names,
                                   std::vector<std::vector<std::string>> &enclosing)
  {
    for (auto &[groups, index] : indices)
      for (const std::string &group : groups)
        members[group].insert(&groups);
    for (auto &[groups, index] : indices)
    {
      const std::vector<std::string> nest = nested(groups);
      index = names.size();
      names.push_back(nest[0]);
      enclosing.emplace_back(nest.begin() + 1, nest.end());
    }
    std::vector<unsigned int> result;
    result.reserve(items.size());
    for (const auto *item : items)
      result.push_back(item->second);
    return result;
  }

private:
  /// From the innermost outward.
  std::vector<std::string> nested(const Names &groups) const
  {
    std::vector<std::string> nest(groups.begin(), groups.end());
    std::stable_sort(nest.begin(), nest.end(),
                     [&](const std::string &a, const std::string &b)
                     { return members.at(a).size() < members.at(b).size(); });
    for (std::size_t i = 1; i < nest.size(); ++i)
    {
      const auto &inner = members.at(nest[i - 1]);
      const auto &outer = members.at(nest[i]);
      if (inner == outer || !std::includes(outer.begin(), outer.end(), inner.begin(), inner.end()))
        throw InputError("the physical groups " + in_quotes(nest[i - 1]) + " and " +
                         in_quotes(nest[i]) +
                         " overlap, and neither is a smaller part of the other. Put each element "
                         "in one group.");
    }
    return nest;
  }

  const ElementMesh &mesh;
  int dimension;
  bool has_groups;
  std::map<Names, unsigned int> indices;
  std::vector<const std::pair<const Names, unsigned int> *> items;
  std::map<std::string, std::set<const Names *>> members;
};

bool is_on_axis(const ElementMesh &mesh, const Element &line)
{
  const ElementMap map(mesh, line);
  return mesh.nodes[line.nodes[0]][0] == 0. && mesh.nodes[line.nodes[1]][0] == 0. &&
         map.position({.5, 0.})[0] < axis_round_off * map.size();
}

std::vector<unsigned int> name_regions(const ElementMesh &mesh, const Tiling &tiling,
                                       CoarseMesh &coarse)
{
  Namer namer(mesh, tiling.dimension,
              std::any_of(tiling.tiles.begin(), tiling.tiles.end(),
                          [](const Tile &tile) { return !tile.groups.empty(); }));
  for (const Tile &tile : tiling.tiles)
    namer.add(tile.groups, tile.element.entity);
  std::vector<std::vector<std::string>> enclosing;
  std::vector<unsigned int> regions = namer.finish(coarse.region_names, enclosing);
  // A group that smaller ones fill takes no material, and must not hide one further out that does.
  for (const std::vector<std::string> &groups : enclosing)
  {
    const auto group = std::find_first_of(groups.begin(), groups.end(), coarse.region_names.begin(),
                                          coarse.region_names.end());
    coarse.region_groups.push_back(group == groups.end() ? "" : *group);
  }
  return regions;
}
} // namespace

std::string group_name(const ElementMesh &mesh, const int dimension, const int group)
{
  const auto entry = mesh.group_names.find({dimension, group});
  const std::string name = entry == mesh.group_names.end() ? "" : single_spaced(entry->second);
  return name.empty() ? std::to_string(group) : name;
}

ElementLabels assign_names(const ElementMesh &mesh, const Tiling &tiling, CoarseMesh &coarse)
{
  ElementLabels labels{name_regions(mesh, tiling, coarse), {}};
  Namer namer(mesh, tiling.dimension - 1,
              std::any_of(tiling.facets.begin(), tiling.facets.end(),
                          [](const auto &entry) { return !entry.second.groups.empty(); }));
  std::vector<PartKey> named;
  for (const auto &[key, facet] : tiling.facets)
    if (!facet.is_outer())
    {
      for (const std::string &name : namer.names_of(facet.groups))
      {
        coarse.interface_names.insert(name);
        labels.interfaces[key].insert(name);
      }
    }
    else if (coarse.dimension == Dimension::axisymmetric && is_on_axis(mesh, facet.element))
    {
      coarse.axis_names.merge(namer.names_of(facet.groups));
      labels.boundaries[key] = axis_boundary;
    }
    else
    {
      namer.add(facet.groups, facet.element.entity);
      named.push_back(key);
    }

  std::vector<std::vector<std::string>> enclosing;
  const std::vector<unsigned int> indices = namer.finish(coarse.boundary_names, enclosing);
  for (const std::vector<std::string> &groups : enclosing)
    coarse.boundary_groups.push_back(groups.empty() ? "" : groups[0]);
  for (std::size_t i = 0; i < named.size(); ++i)
    labels.boundaries[named[i]] = int(indices[i]);
  return labels;
}
} // namespace amphase
