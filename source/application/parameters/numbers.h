#pragma once

#include "application/parameters/parameter_file.h"

namespace amphase
{
using Numbers = std::map<std::string, double>;

/// Takes the section `Numbers` out of the file, and puts each number in wherever a value has `$`
/// and its name. Throws InputError.
Numbers put_in_numbers(ParameterFile &file);

/// As text for a parameter file; empty if there are none.
std::string section_of(const Numbers &numbers);
} // namespace amphase
