#pragma once

#include <amphase/base/communicator.h>
#include <amphase/base/parameters.h>

#include <map>
#include <string>
#include <vector>

namespace amphase
{
/// One `set` line or override.
struct Assignment
{
  std::string key;
  std::string value;
  /// "case.prm, line 7", or "--set".
  std::string place;
  /// The parameter file to which a path in the value is relative.
  std::string file;
  /// True if it is an override that replaces nothing.
  bool is_new_by_override = false;
};

struct SectionText
{
  /// As typed; empty for the top level.
  std::string title;
  std::string place;
  /// By key in lower case.
  std::map<std::string, Assignment> assignments;
};

/// What the user wrote, not yet compared with the keys that exist.
struct ParameterFile
{
  std::string path;
  /// The top level comes first. Sections with the same title are merged.
  std::vector<SectionText> sections;
  /// The file itself and those it includes.
  std::vector<std::string> paths;
  std::vector<std::string> notes;
};

/// Reads deal.II's parameter syntax, then applies overrides of the form "Section/Key=value".
/// Collective.
ParameterFile read_parameter_file(const Communicator &communicator, const std::string &path,
                                  const std::vector<std::string> &overrides);
} // namespace amphase
