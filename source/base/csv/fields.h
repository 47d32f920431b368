#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace amphase
{
/// Fills `fields` with a line's trimmed, unquoted fields, without empty ones at the end. The
/// delimiter ' ' stands for any run of blanks. Returns false if a quote is left open.
bool split_fields(std::string_view line, char delimiter, std::vector<std::string_view> &fields);

/// A number with a decimal point or a decimal comma.
std::optional<double> parse_field(std::string_view field);

/// The delimiter that makes the most of `lines` into rows of numbers, if any does.
std::optional<char> find_delimiter(const std::vector<std::string_view> &lines);
} // namespace amphase
