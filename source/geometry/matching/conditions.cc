#include "geometry/matching/conditions.h"

#include "geometry/matching/model_check.h"
#include "model/boundary_conditions/sheet.h"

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

bool is_driven(const BoundaryCondition &condition)
{
  if (const auto *pressure = dynamic_cast<const PressureCondition *>(&condition))
    return pressure->is_driven();
  if (const auto *robin = dynamic_cast<const RobinCondition *>(&condition))
    return robin->is_driven();
  const auto *solid = dynamic_cast<const SolidCondition *>(&condition);
  return solid != nullptr && solid->is_driven();
}

bool hides_source(const BoundaryCondition &condition, const BoundaryPoint &point)
{
  const auto *robin = dynamic_cast<const RobinCondition *>(&condition);
  return robin != nullptr && !robin->is_driven() && robin->source(point).amplitude != 0.;
}

Model with_groups_expanded(const Model &model, const CoarseMesh &mesh)
{
  Model expanded = model;
  expanded.boundaries.clear();
  for (unsigned int boundary = 0; boundary < mesh.boundary_names.size(); ++boundary)
    expanded.boundaries[mesh.boundary_names[boundary]] = condition_of(model, mesh, boundary);
  for (const auto &[name, region] : mesh.sheets)
    if (auto sheet = std::dynamic_pointer_cast<const Sheet>(expanded.boundaries.at(name)))
    {
      expanded.media[region.name] =
          medium_of_sheet(std::move(sheet), medium_of(model, region.fluid), region.thickness);
      expanded.boundaries[name] = std::make_shared<RobinCondition>();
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
