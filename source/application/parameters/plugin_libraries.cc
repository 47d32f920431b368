#include "application/parameters/plugin_libraries.h"

#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/registry.h>
#include <amphase/discretization/refinement_criterion.h>
#include <amphase/geometry/geometry.h>
#include <amphase/postprocess/postprocessor.h>

#include <dlfcn.h>

#include <filesystem>

namespace amphase
{
namespace
{
template <typename... Kinds>
std::size_t count_entries()
{
  return (Registry<Kinds>::entries().size() + ...);
}

std::size_t count_plugins()
{
  return count_entries<BoundaryCondition, Medium, Geometry, IncidentWave, RefinementCriterion,
                       Postprocessor>();
}

void load(const std::string &path, const std::string &origin)
{
  if (dlopen(path.c_str(), RTLD_NOW | RTLD_NOLOAD) != nullptr)
    return;
  const std::size_t before = count_plugins();
  if (dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL) == nullptr)
    throw InputError(origin + ": cannot load " + dlerror() + ".");
  if (count_plugins() == before)
    throw InputError(origin + ": " + path +
                     " registers no plugin under a name that is still free.");
}
} // namespace

std::vector<std::string> load_plugin_libraries(const Communicator &communicator,
                                               const ParameterFile &file)
{
  const std::map<std::string, Assignment> &top_level = file.sections.front().assignments;
  const auto entry = top_level.find("plugin libraries");
  if (entry == top_level.end())
    return {};
  const Assignment &assignment = entry->second;
  std::vector<std::string> paths;
  communicator.fail_together(
      [&]
      {
        for (const std::string &name : split(assignment.value, ','))
          if (!name.empty())
          {
            paths.push_back(std::filesystem::absolute(path_beside(assignment.file, name)).string());
            load(paths.back(), assignment.place + ": Plugin libraries");
          }
      });
  return paths;
}
} // namespace amphase
