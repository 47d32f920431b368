#pragma once

#include "base/limits.h"

#include <amphase/base/parameters.h>

#include <map>
#include <string>
#include <vector>

namespace amphase
{
/// A column of numbers that a reader wants.
struct CsvColumn
{
  /// The column's name, then others that a header may use. Case, spaces and '_' do not matter.
  std::vector<std::string> names;
  /// "m", "m/s", "m/s^2", "Hz", "Pa", "rad", "kg/m^3", "dB/m", or empty for a pure number. Where
  /// the header gives a unit, as in "x (mm)", values are converted to this one or refused.
  std::string unit;
  bool is_required = true;
};

/// The columns that were found, by their first names.
struct CsvTable
{
  std::string path;
  bool has_header = false;
  std::map<std::string, std::vector<double>> columns;
  /// The columns for which the header gave a unit, and the factor by which each was converted.
  std::map<std::string, double> columns_with_unit;
  /// The file's line of each row.
  std::vector<std::size_t> lines;

  std::size_t size() const { return lines.size(); }
  bool has(const std::string &name) const { return columns.count(name) > 0; }
  const std::vector<double> &operator[](const std::string &name) const { return columns.at(name); }
  /// Throws an InputError that names the file and the row's line.
  [[noreturn]] void fail(std::size_t row, const std::string &cause) const;
};

/// Reads at least one row of finite numbers, as spreadsheets and other programs save them, in time
/// linear in the file's size. At least two columns must be present. Without a header they are in
/// the order of `wanted`. Throws InputError for whatever is ambiguous.
CsvTable read_csv(const InputFile &file, const std::vector<CsvColumn> &wanted,
                  std::size_t most_rows = limits::table_rows);

/// x, y and z in metres. In two dimensions z is optional; when axisymmetric, r may stand for x.
std::vector<CsvColumn> coordinate_columns(Dimension dimension);

/// The points of a table read with `coordinate_columns`. Refuses a z other than zero in two
/// dimensions, and a negative radius.
std::vector<Point> points_of(const CsvTable &table, Dimension dimension);
} // namespace amphase
