#pragma once

#include "application/parameters/parameter_file.h"

#include <set>

namespace amphase
{
using Numbers = std::map<std::string, double>;

struct NamedNumbers
{
  Numbers values;
  /// Those that no value of the file has.
  std::set<std::string> unused;
};

/// Takes the section `Numbers` out of the file, and puts each number in wherever a value has `$`
/// and its name. Throws InputError.
NamedNumbers put_in_numbers(ParameterFile &file);

/// One for each number that is in none of the Gmsh scripts among these files either. It reads them
/// on this rank.
std::vector<std::string> notes_on_unused(std::set<std::string> unused,
                                         const std::vector<std::string> &paths);

/// As text for a parameter file; empty if there are none.
std::string section_of(const Numbers &numbers);
} // namespace amphase
