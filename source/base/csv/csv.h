#pragma once

#include "base/limits.h"

#include <amphase/base/parameters.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace amphase
{
/// A column of numbers that a reader wants.
struct CsvColumn
{
  /// The column's name, then others that a header may use. Case, spaces and '_' do not matter.
  std::vector<std::string> names;
  /// Such as "m/s^2", or empty for a pure number. Where the header gives a unit, as in "x (mm)",
  /// values are converted to this one or refused.
  std::string unit;
  bool is_required = true;
  /// Names that may also mean something else. They count only with a unit that fits, and where no
  /// heading has one of `names`.
  std::vector<std::string> loose_names = {};
  /// Units of another kind, which the reader converts itself.
  std::vector<std::string> other_units = {};
  /// True if its place makes it this column, whatever its heading, in a header that starts with the
  /// first wanted column and has as many as are wanted.
  bool is_known_by_place = false;
};

/// Says that each row is a point, so that it may start with a number or a name that no header
/// announces.
struct PointRows
{
  Dimension dimension;
  /// How many columns follow x, y and z where there is no header.
  std::size_t value_count = 0;
};

/// The columns that were found, by their first names.
struct CsvTable
{
  struct Heading
  {
    /// As the file has it; empty without a header.
    std::string text;
    /// The `unit` or one of the `other_units`: the one that the values are in.
    std::string unit;
  };

  std::string path;
  bool has_header = false;
  std::map<std::string, std::vector<double>> columns;
  std::map<std::string, Heading> headings;
  /// The columns for which the header gave a unit, and the factor by which each was converted.
  std::map<std::string, double> columns_with_unit;
  /// The file's line of each row.
  std::vector<std::size_t> lines;
  /// The headings of the columns that are not used.
  std::vector<std::string> ignored;
  /// The titles and comments above the first row.
  std::string titles;
  /// Sentences on what was done with the file.
  std::vector<std::string> remarks;
  /// Sentences on what was read in one of two possible ways.
  std::vector<std::string> doubts;

  std::size_t size() const { return lines.size(); }
  bool has(const std::string &name) const { return columns.count(name) > 0; }
  const std::vector<double> &operator[](const std::string &name) const { return columns.at(name); }
  /// Moves the column, if it is there, to the ignored ones.
  void ignore(const std::string &name);
  /// Throws an InputError that names the file and the row's line.
  [[noreturn]] void fail(std::size_t row, const std::string &cause) const;
};

/// Reads at least one row of finite numbers, as spreadsheets and other programs save them, in time
/// linear in the file's size. At least two columns must be present. Without a header they are in
/// the order of `wanted`. Throws InputError for whatever is ambiguous.
CsvTable read_csv(const InputFile &file, const std::vector<CsvColumn> &wanted,
                  std::size_t most_rows = limits::table_rows,
                  const std::optional<PointRows> &points = {});

/// Tells the user which columns of the table that `key` names were used and which ignored, and all
/// its remarks and doubts.
void note_reading(const ParameterSection &parameters, const std::string &key,
                  const CsvTable &table);

/// " Its columns 'a', 'b' were not recognised." for an error message; perhaps empty.
std::string unrecognised_columns(const CsvTable &table);

/// Throws InputError if the table lacks `column`, but has a heading one slip away from its name.
void refuse_misspelling(const CsvTable &table, const CsvColumn &column);

/// x, y and z in metres. In two dimensions z is optional; when axisymmetric, r may stand for x.
std::vector<CsvColumn> coordinate_columns(Dimension dimension);

/// The points of a table read with `coordinate_columns`. Refuses a z other than zero in two
/// dimensions, and a negative radius.
std::vector<Point> points_of(const CsvTable &table, Dimension dimension);

/// The same, but when axisymmetric they may lie anywhere in space.
std::vector<Point> points_in_space(const CsvTable &table, Dimension dimension);
} // namespace amphase
