#pragma once

#include <string>
#include <string_view>

namespace amphase
{
/// Reads the lines and numbers of a .msh file, as text or binary. Throws InputError.
class MshScanner
{
public:
  explicit MshScanner(std::string_view bytes) : bytes(bytes) {}

  /// Skips blank space.
  bool is_at_end();
  /// The next line that is not blank, trimmed.
  std::string_view line();
  void expect_line(const std::string &expected);
  void skip_past(const std::string &marker);

  /// Reads the integer 1 by which a binary file shows its byte order.
  void read_byte_order();
  void set_binary(const bool value) { is_binary = value; }

  int integer();
  /// Not negative; eight bytes long in a binary file.
  std::size_t size();
  double real();
  /// Gmsh writes bounding boxes that overflow when they are read.
  void skip_real();
  /// In text, requires that the line has nothing more.
  void end_record();
  /// Returns `count` if the rest of the file has room for so many records.
  std::size_t plausible(long long count) const;

  /// "line 12" or "byte 345".
  std::string place() const;

private:
  template <typename Number>
  Number number(const char *kind);
  std::string_view word();

  std::string_view bytes;
  std::size_t position = 0;
  /// Where the last thing read starts.
  std::size_t mark = 0;
  bool is_binary = false;
  bool has_binary_data = false;
  bool swaps_bytes = false;
  bool is_within_record = false;
};
} // namespace amphase
