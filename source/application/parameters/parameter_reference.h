#pragma once

#include <ostream>

namespace amphase
{
/// Every section and key, as a parameter file in which all keys are comments.
void print_parameters(std::ostream &stream);

/// The same as a page of the manual.
void print_parameters_as_markdown(std::ostream &stream);
} // namespace amphase
