#include "geometry/gmsh_program/msh_loader.h"

#include "base/text.h"
#include "geometry/gmsh_program/element_collector.h"
#include "geometry/gmsh_program/entities.h"
#include "geometry/gmsh_program/log.h"

#include <amphase/base/error.h>

#include <gmsh.h>

#include <algorithm>
#include <optional>

namespace amphase
{
namespace
{
std::vector<std::size_t> element_numbers(const int dimension, const int entity)
{
  std::vector<int> types;
  std::vector<std::vector<std::size_t>> numbers;
  std::vector<std::vector<std::size_t>> nodes;
  gmsh::model::mesh::getElements(types, numbers, nodes, dimension, entity);
  std::vector<std::size_t> all;
  for (const std::vector<std::size_t> &of_type : numbers)
    all.insert(all.end(), of_type.begin(), of_type.end());
  return all;
}

/// The count that Gmsh logs as it starts on the elements.
std::optional<double> announced_elements()
{
  for (const std::string &line : gmsh_log())
    if (const std::vector<std::string> words = split(line, ' ');
        words.size() == 3 && words[2].rfind("element", 0) == 0)
      return parse_number(words[1]);
  return {};
}

[[noreturn]] void refuse(const std::string &error)
{
  if (error == "Out of memory" || error.find("bad_array_new_length") != std::string::npos ||
      error.find("max_size") != std::string::npos)
    throw InputError("the file announces more entries than it can hold or than memory does.");
  if (error.rfind("Error loading", 0) != 0)
    throw InputError("the file is damaged. Gmsh reports: " + error + ".");
  throw InputError(announced_elements()
                       ? "the file is damaged: an element has too few numbers or an unknown type."
                       : "the file is damaged: Gmsh cannot read its nodes or entities.");
}

void check_nothing_is_skipped()
{
  for (const std::string &line : gmsh_log())
    if (line.find("Skipping duplicate node") != std::string::npos)
      throw InputError("node" + line.substr(line.rfind(' ')) + " is defined twice.");
  for (int dimension = 1; dimension <= 3; ++dimension)
    if (const std::vector<int> entities = entities_of(dimension);
        !entities.empty() && entities[0] < 0)
      throw InputError("a group or entity has the negative number " + std::to_string(entities[0]) +
                       ".");
  const auto found = double(element_numbers(-1, -1).size());
  if (const double announced = announced_elements().value_or(found); found < announced)
    throw InputError("the file announces " + format_number(announced, 15) + " elements, but " +
                     format_number(found, 15) +
                     " are read. Each needs a number of its own, an entity that is not negative, "
                     "and the order of the others of its shape in that entity.");
}

/// A file with no $Entities, as converters write, has only those entities that hold nodes.
std::optional<std::pair<int, int>> missing_entity(const std::string &error)
{
  const std::vector<std::string> words = split(error, ' ');
  const std::vector<std::string> log = gmsh_log();
  const bool lists_entities =
      std::any_of(log.begin(), log.end(),
                  [](const std::string &line)
                  {
                    const std::vector<std::string> said = split(line, ' ');
                    return said.size() == 3 && said[2].rfind("entit", 0) == 0;
                  });
  if (lists_entities || error.rfind("Unknown entity", 0) != 0 || words.size() != 6)
    return {};
  const std::pair<int, int> entity(std::stoi(words[5]), std::stoi(words[2]));
  if (entity.first < 0 || entity.first > 3 || entity.second < 0)
    return {};
  return entity;
}

void load(const std::string &path)
{
  for (gmsh::vectorpair missing;;)
  {
    gmsh::clear();
    gmsh::logger::stop();
    gmsh::logger::start();
    for (const auto &[dimension, entity] : missing)
      gmsh::model::addDiscreteEntity(dimension, entity);
    log_failure_of([&] { gmsh::merge(path); });
    const std::vector<std::string> errors = gmsh_errors();
    if (errors.empty())
      return check_nothing_is_skipped();
    const auto entity = missing_entity(errors[0]);
    if (!entity)
      refuse(errors[0]);
    missing.push_back(*entity);
  }
}

/// By element. Gmsh would give every element all the groups of its entity, but converters often
/// write one entity for the whole mesh. So the file is read with groups and entities swapped.
std::unordered_map<std::size_t, int> read_element_groups(const std::string &path)
{
  gmsh::option::setNumber("Mesh.SwitchElementTags", 1);
  load(path);
  gmsh::option::setNumber("Mesh.SwitchElementTags", 0);
  std::unordered_map<std::size_t, int> groups;
  for (int dimension = 1; dimension <= 3; ++dimension)
    for (const int group : entities_of(dimension))
      for (const std::size_t number : element_numbers(dimension, group))
        groups[number] = group;
  return groups;
}

/// Returns the entity that a partition's share was cut from, or nothing for a border between
/// partitions and for their copies of one another's cells.
std::optional<int> whole_entity(const int dimension, const int entity)
{
  const std::string type = type_of(dimension, entity);
  if (type.rfind("Ghost", 0) == 0)
    return {};
  int parent_dimension = -1;
  int parent = -1;
  gmsh::model::getParent(dimension, entity, parent_dimension, parent);
  if (parent_dimension > dimension)
    return {};
  return parent_dimension == dimension ? parent : entity;
}
} // namespace

ElementMesh load_msh(const GmshRequest &request)
{
  gmsh::option::setNumber("Mesh.PartitionConvertMsh2", 0);
  const bool has_element_groups = request.format == GmshRequest::Format::msh_with_element_groups;
  std::unordered_map<std::size_t, int> element_groups;
  if (has_element_groups)
    element_groups = read_element_groups(request.path);
  load(request.path);

  ElementCollector collector;
  std::vector<Element> &elements = collector.mesh.elements;
  for (int dimension = 1; dimension <= 3; ++dimension)
    for (const int entity : entities_of(dimension))
      if (const std::optional<int> whole = whole_entity(dimension, entity))
      {
        const std::vector<int> shared = groups_of_entity(dimension, *whole);
        const std::size_t first = elements.size();
        collector.add_entity(dimension, entity,
                             [&](const std::size_t number) {
                               return has_element_groups ? std::vector{element_groups.at(number)}
                                                         : shared;
                             });
        for (std::size_t i = first; i < elements.size(); ++i)
          elements[i].entity = *whole;
      }
  return std::move(collector.mesh);
}
} // namespace amphase
