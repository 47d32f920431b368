#pragma once

#include <amphase/base/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace amphase
{
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
/// Trimmed, with one space between words.
std::string single_spaced(std::string_view text);
/// Equal but for letter case and spacing.
bool same_name(std::string_view a, std::string_view b);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string> &pieces, const std::string &separator = ", ");

/// The finite number that the whole of `text` spells with a decimal point, in any locale.
std::optional<double> parse_number(std::string_view text);
std::string format_number(double value, int digits = 6);
/// "1.23%" for 0.0123.
std::string format_percent(double fraction, int digits = 3);
/// "1000 Hz", with enough digits to tell the frequencies of a sweep apart.
std::string format_hertz(double frequency);
/// "(x, y, z)"
std::string format_point(const Point &point);

/// Users' text for a message: in quotes, cut short, and without control characters.
std::string in_quotes(std::string_view text);

/// How many letters must be added, dropped, replaced or swapped with a neighbour to make `a` into
/// `b`: the restricted Damerau-Levenshtein distance.
std::size_t edit_distance(const std::string &a, const std::string &b);

/// " Did you mean 'name'?" if one of `names` is close to `unknown`; otherwise empty.
std::string suggestion(std::string_view unknown, const std::vector<std::string> &names);
/// The suggestion, followed by " The <plural> are: a, b."
std::string alternatives(std::string_view unknown, const std::vector<std::string> &names,
                         const std::string &plural);
} // namespace amphase
