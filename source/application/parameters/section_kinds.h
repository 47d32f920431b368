#pragma once

#include <amphase/base/parameters.h>

#include <string>
#include <vector>

namespace amphase
{
/// A plugin that a section can choose, with the keys that it adds.
struct SectionType
{
  std::string name;
  std::string description;
  ParameterSchema schema;
};

/// One sort of section in a parameter file.
struct SectionKind
{
  /// Whether the title goes on with a name, as in "Boundary outer".
  enum class Naming
  {
    never,
    optional,
    required
  };

  /// Empty for the top level.
  std::string title;
  Naming naming = Naming::never;
  std::string description;
  ParameterSchema schema;
  /// The key that chooses among `types`, if there are any.
  std::string type_key;
  std::vector<SectionType> types;
};

/// Every section and key, with those of the plugins that are registered now.
std::vector<SectionKind> section_kinds();
} // namespace amphase
