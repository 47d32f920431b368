#include "geometry/gmsh/msh_scanner.h"

#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <cstdint>
#include <cstring>

namespace amphase
{
namespace
{
constexpr const char *blanks = " \t\r\n";

[[noreturn]] void refuse_truncated()
{
  throw InputError("the file ends too early: it is truncated.");
}
} // namespace

bool MshScanner::is_at_end()
{
  position = std::min(bytes.find_first_not_of(blanks, position), bytes.size());
  return position == bytes.size();
}

std::string_view MshScanner::line()
{
  if (is_at_end())
    refuse_truncated();
  mark = position;
  const std::size_t end = std::min(bytes.find('\n', position), bytes.size());
  position = std::min(end + 1, bytes.size());
  return trim(bytes.substr(mark, end - mark));
}

void MshScanner::expect_line(const std::string &expected)
{
  const std::string_view found = line();
  if (found == expected)
    return;
  if (is_at_end())
    refuse_truncated();
  throw InputError("expected " + expected + ", but found " + in_quotes(found) + ".");
}

void MshScanner::skip_past(const std::string &marker)
{
  const std::size_t start = bytes.find(marker, position);
  if (start == std::string_view::npos)
    throw InputError(in_quotes(marker) + " is missing: the file is truncated or damaged.");
  position = start + marker.size();
}

void MshScanner::read_byte_order()
{
  is_binary = has_binary_data = true;
  const int one = integer();
  swaps_bytes = one == 1 << 24;
  if (one != 1 && !swaps_bytes)
    throw InputError("the binary data are damaged, perhaps by a transfer as text.");
}

std::string_view MshScanner::word()
{
  mark = position = bytes.find_first_not_of(is_within_record ? " \t\r" : blanks, position);
  position = bytes.find_first_of(blanks, position);
  if (position == std::string_view::npos)
  {
    mark = position = bytes.size();
    refuse_truncated();
  }
  if (position == mark)
    throw InputError("the line has too few numbers.");
  is_within_record = true;
  return bytes.substr(mark, position - mark);
}

template <typename Number>
Number MshScanner::number(const char *const kind)
{
  Number value{};
  if (is_binary)
  {
    std::array<char, sizeof(Number)> raw{};
    mark = position;
    if (bytes.copy(raw.data(), raw.size(), position) < raw.size())
      refuse_truncated();
    position += raw.size();
    if (swaps_bytes)
      std::reverse(raw.begin(), raw.end());
    std::memcpy(&value, raw.data(), raw.size());
    return value;
  }
  const std::string_view text = word();
  const char *const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), end, value);
  if (error != std::errc() || stop != end)
    throw InputError("expected " + std::string(kind) + ", but found " + in_quotes(text) + ".");
  return value;
}

int MshScanner::integer()
{
  const auto value = number<std::int32_t>("a whole number");
  if (value == INT_MIN)
    throw InputError("a number is out of range.");
  return value;
}

std::size_t MshScanner::size()
{
  return number<std::uint64_t>("a whole number that is not negative");
}

double MshScanner::real()
{
  return number<double>("a number");
}

void MshScanner::skip_real()
{
  if (is_binary)
    real();
  else
    word();
}

void MshScanner::end_record()
{
  if (is_binary)
    return;
  position = std::min(bytes.find_first_not_of(" \t\r", position), bytes.size());
  if (position == bytes.size())
    refuse_truncated();
  if (bytes[position++] != '\n')
    throw InputError("the line has too many numbers.");
  is_within_record = false;
}

std::size_t MshScanner::plausible(const long long count) const
{
  if (count < 0 || std::size_t(count) > bytes.size() - position)
    throw InputError("the count " + std::to_string(count) +
                     " does not fit the rest of the file, which is truncated or damaged.");
  return count;
}

std::string MshScanner::place() const
{
  if (has_binary_data)
    return "byte " + std::to_string(mark);
  return "line " + std::to_string(1 + std::count(bytes.begin(), bytes.begin() + mark, '\n'));
}
} // namespace amphase
