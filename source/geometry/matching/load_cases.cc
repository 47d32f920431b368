#include "geometry/matching/load_cases.h"

#include "base/limits.h"
#include "base/text.h"
#include "geometry/matching/conditions.h"
#include "model/boundary_conditions/derived.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
std::vector<std::string> drives_of(const Model &model)
{
  std::vector<std::string> names;
  for (const auto &[name, condition] : model.boundaries)
    if (is_driven(*condition))
      names.push_back(name);
  for (const PointSource &source : model.sources)
    if (source.volume_velocity != 0.)
      names.push_back(source.name);
  return names;
}

void check_load_cases(const Model &model)
{
  const std::vector<std::string> &cases = model.load_cases;
  const auto fail = [](const std::string &cause) { throw InputError("Load cases: " + cause); };
  if (cases.size() > limits::load_cases)
    fail("there are more than the limit of " + std::to_string(limits::load_cases) + ".");
  if (!cases.empty() && model.incident_wave)
    fail("an Incident wave would be part of each. Give it a run of its own.");
  const std::vector<std::string> drives = drives_of(model);
  for (const std::string &name : cases)
  {
    const auto matches = std::count(drives.begin(), drives.end(), name);
    if (matches == 0)
      fail(in_quotes(name) + " is neither a driven boundary nor a source." +
           alternatives(name, drives, "drives"));
    if (matches > 1)
      fail(in_quotes(name) + " names more than one boundary or source. Rename the source.");
    if (std::count(cases.begin(), cases.end(), name) > 1)
      fail(in_quotes(name) + " is listed twice.");
  }
}

Model with_one_drive(Model expanded, const Model &given, const CoarseMesh &mesh,
                     const std::string &name)
{
  for (std::size_t b = 0; b < mesh.boundary_names.size(); ++b)
  {
    const std::string &own = mesh.boundary_names[b];
    const std::string &section = given.boundaries.count(own) > 0 ? own : mesh.boundary_groups.at(b);
    if (auto &condition = expanded.boundaries.at(own); section != name && is_driven(*condition))
      condition = silenced(condition);
  }
  std::vector<PointSource> &sources = expanded.sources;
  sources.erase(std::remove_if(sources.begin(), sources.end(),
                               [&](const PointSource &source) { return source.name != name; }),
                sources.end());
  expanded.load_cases.clear();
  return expanded;
}
} // namespace amphase
