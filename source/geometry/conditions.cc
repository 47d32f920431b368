#include "geometry/conditions.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
std::shared_ptr<const BoundaryCondition> condition_of(const Model &model, const CoarseMesh &mesh,
                                                      const unsigned int boundary)
{
  auto entry = model.boundaries.find(mesh.boundary_names.at(boundary));
  if (entry == model.boundaries.end() && !mesh.boundary_groups.empty())
    entry = model.boundaries.find(mesh.boundary_groups.at(boundary));
  return entry == model.boundaries.end() ? nullptr : entry->second;
}

Model with_groups_expanded(const Model &model, const CoarseMesh &mesh)
{
  Model expanded = model;
  expanded.boundaries.clear();
  for (unsigned int boundary = 0; boundary < mesh.boundary_names.size(); ++boundary)
  {
    const std::string &name = mesh.boundary_names[boundary];
    expanded.boundaries[name] = condition_of(model, mesh, boundary);
    if (expanded.boundaries[name] == nullptr)
    {
      std::string message = "The boundary '" + name + "' has no condition. The boundaries are:";
      for (const std::string &other : addressable_boundaries(mesh))
        message.append(" '").append(other).append("'");
      throw InputError(message + ".");
    }
  }
  return expanded;
}

std::vector<std::string> addressable_boundaries(const CoarseMesh &mesh)
{
  std::vector<std::string> names = mesh.boundary_names;
  const auto add = [&](const auto &others)
  {
    for (const std::string &name : others)
      if (!name.empty() && std::find(names.begin(), names.end(), name) == names.end())
        names.push_back(name);
  };
  add(mesh.boundary_groups);
  add(mesh.axis_names);
  add(mesh.interface_names);
  return names;
}
} // namespace amphase
