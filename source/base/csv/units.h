#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace amphase
{
/// What values in `unit` must be multiplied by to be in `wanted`, if they can be. Units may be in
/// symbols or words, as in "[m/s]", "ms-1", "m_s" or "Meters per Second". No unit fits any.
std::optional<double> unit_factor(std::string_view unit, std::string_view wanted);

/// Lower case, with plain characters for typographic dashes, raised digits and dots.
std::string plain_spelling(std::string_view text);

/// The plain spelling without blanks, brackets and punctuation, for comparing names.
std::string bare(std::string_view text);

/// True if the plain spelling of `text` holds one of `parts`.
bool holds_any(std::string_view text, std::initializer_list<const char *> parts);
} // namespace amphase
