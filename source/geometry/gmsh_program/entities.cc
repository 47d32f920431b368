#include "geometry/gmsh_program/entities.h"

#include <gmsh.h>

#include <algorithm>

namespace amphase
{
double number_option(const char *const name)
{
  double value = 0.;
  gmsh::option::getNumber(name, value);
  return value;
}

std::vector<int> entities_of(const int dimension)
{
  gmsh::vectorpair pairs;
  gmsh::model::getEntities(pairs, dimension);
  std::vector<int> entities;
  for (const auto &pair : pairs)
    entities.push_back(pair.second);
  std::sort(entities.begin(), entities.end());
  return entities;
}

std::string type_of(const int dimension, const int entity)
{
  std::string type;
  gmsh::model::getType(dimension, entity, type);
  return type;
}

bool is_discrete(const int dimension, const int entity)
{
  return type_of(dimension, entity).rfind("Discrete", 0) == 0;
}

bool has_discrete_surface()
{
  const std::vector<int> surfaces = entities_of(2);
  return std::any_of(surfaces.begin(), surfaces.end(),
                     [](const int surface) { return is_discrete(2, surface); });
}

ParameterBox bounds_of(const int dimension, const int entity)
{
  std::vector<double> lower;
  std::vector<double> upper;
  gmsh::model::getParametrizationBounds(dimension, entity, lower, upper);
  ParameterBox box;
  std::copy(lower.begin(), lower.end(), box.lower.begin());
  std::copy(upper.begin(), upper.end(), box.upper.begin());
  return box;
}

Point position_on(const int dimension, const int entity, const Parameters &at)
{
  std::vector<double> coordinates;
  gmsh::model::getValue(dimension, entity, {at.begin(), at.begin() + dimension}, coordinates);
  return point_at(coordinates, 0);
}

std::vector<ModelNode> nodes_of(const int dimension, const int entity, const bool with_boundary)
{
  std::vector<std::size_t> numbers;
  std::vector<double> coordinates;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodes(numbers, coordinates, parameters, dimension, entity, with_boundary);
  if (with_boundary && dimension == 2)
  {
    gmsh::vectorpair embedded;
    gmsh::model::mesh::getEmbedded(dimension, entity, embedded);
    for (const auto &[inner_dimension, inner] : embedded)
    {
      std::vector<std::size_t> more_numbers;
      std::vector<double> more;
      std::vector<double> unused;
      gmsh::model::mesh::getNodes(more_numbers, more, unused, inner_dimension, inner, true, false);
      numbers.insert(numbers.end(), more_numbers.begin(), more_numbers.end());
      coordinates.insert(coordinates.end(), more.begin(), more.end());
    }
  }
  std::vector<ModelNode> nodes;
  for (std::size_t i = 0; i < numbers.size(); ++i)
  {
    nodes.push_back({numbers[i], point_at(coordinates, i), {}});
    if (parameters.size() == dimension * numbers.size())
      std::copy_n(&parameters[dimension * i], dimension, nodes[i].parameters.emplace().begin());
  }
  return nodes;
}

std::vector<std::size_t> add_nodes(const int dimension, const int entity,
                                   const std::vector<Parameters> &places)
{
  std::vector<double> parameters;
  for (const Parameters &place : places)
    parameters.insert(parameters.end(), place.begin(), place.begin() + dimension);
  std::vector<double> coordinates;
  gmsh::model::getValue(dimension, entity, parameters, coordinates);
  gmsh::model::mesh::addNodes(dimension, entity, {}, coordinates, parameters);
  std::vector<std::size_t> numbers;
  gmsh::model::mesh::getNodes(numbers, coordinates, parameters, dimension, entity);
  return numbers;
}
} // namespace amphase
