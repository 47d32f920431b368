#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace amphase
{
/// Steps through the lines of a table, and splits them into fields. A copy can look ahead.
class CsvLines
{
public:
  /// Starts before the first line. `contents` must outlive it.
  CsvLines(std::string path, std::string_view contents);

  /// Skips empty lines, rules of dashes and a closing "END". Returns false after the last line.
  bool next();
  std::size_t count_numbers() const;
  /// True for a comment such as "#1,0,0.5", which may be a row whose label starts with '#'.
  bool may_be_labelled_row() const;
  /// True for a comment with no blank after its '#'.
  bool starts_as_label() const;

  [[noreturn]] void fail_at(std::size_t line, const std::string &cause) const;
  [[noreturn]] void fail(const std::string &cause) const { fail_at(number, cause); }
  /// For messages about the number of columns; perhaps empty.
  std::string decimal_comma_advice() const;

  std::string path;
  char delimiter;
  std::size_t number = 0;
  /// Trimmed, with a comment's mark.
  std::string_view text;
  /// Without a comment's mark.
  std::vector<std::string_view> fields;
  bool is_comment = false;

private:
  std::string_view rest;
};
} // namespace amphase
