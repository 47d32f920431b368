#include "model/tables/boundary_table.h"

#include "base/text.h"
#include "model/tables/complex_columns.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// Relative. The values of a point that is listed twice may differ by their rounding, and no more.
constexpr double repeat_tolerance = 1e-6;
/// Relative. Lets a frequency be typed to five digits; more could take a neighbour's rows.
constexpr double frequency_tolerance = 1e-4;
/// In model sizes. A table may cover more than the model, but this much more is a wrong unit.
constexpr double largest_spread = 5.;

constexpr const char *unit_advice = " Coordinates are in metres unless the header says 'x (mm)'.";

std::string component_name(const BoundaryQuantity &quantity, const unsigned int axis)
{
  return quantity.symbol + "xyz"[axis];
}

CsvTable read_table(const InputFile &file, const BoundaryQuantity &quantity,
                    const Dimension dimension)
{
  std::vector<CsvColumn> columns = coordinate_columns(dimension);
  add_complex_columns(columns, {"", quantity.name, quantity.symbol, quantity.symbol + "n"},
                      quantity.unit);
  for (unsigned int axis = 0; quantity.may_be_vector && axis < coordinate_count(dimension); ++axis)
    add_complex_columns(columns, {component_name(quantity, axis), quantity.name + "xyz"[axis]},
                        quantity.unit);
  columns.push_back(frequency_column(false));
  CsvTable table = read_csv(file, columns, limits::table_rows, PointRows{dimension, 2});
  refuse_misspelling(table, columns.back());
  if (!table.has_header && table.columns.size() != 5)
    throw InputError(file.path + " needs a header, or just the columns x, y, z, real, imag.");
  return table;
}

/// Empty if the table has no component.
std::vector<ComplexVector> read_vectors(CsvTable &table, const BoundaryQuantity &quantity,
                                        const Dimension dimension)
{
  std::vector<ComplexVector> vectors(table.size());
  std::vector<std::string> missing;
  for (unsigned int axis = 0; axis < coordinate_count(dimension); ++axis)
  {
    const std::vector<Complex> values = complex_values(table, component_name(quantity, axis));
    if (values.empty())
      missing.push_back(component_name(quantity, axis));
    for (std::size_t row = 0; row < values.size(); ++row)
      vectors[row][axis] = values[row];
  }
  if (missing.size() == coordinate_count(dimension))
    return {};
  if (!missing.empty())
    throw InputError(table.path + " has no columns " + missing[0] + "_real and " + missing[0] +
                     "_imag.");
  return vectors;
}

std::vector<ComplexVector> read_scalars(CsvTable &table, const BoundaryQuantity &quantity)
{
  std::vector<ComplexVector> scalars;
  for (const Complex value : complex_values(table, ""))
    scalars.emplace_back(value, 0.);
  if (scalars.empty())
    throw InputError(table.path + " needs the columns real and imag, or amplitude and phase" +
                     (quantity.may_be_vector ? ", or " + component_name(quantity, 0) + "_real, " +
                                                   component_name(quantity, 0) + "_imag and so on."
                                             : ".") +
                     unrecognised_columns(table));
  return scalars;
}

std::map<double, std::vector<std::size_t>> rows_by_frequency(const CsvTable &table)
{
  std::map<double, std::vector<std::size_t>> rows;
  const bool has_frequency = table.has("frequency");
  for (std::size_t row = 0; row < table.size(); ++row)
  {
    const double frequency = has_frequency ? table["frequency"][row] : 0.;
    if (has_frequency && frequency <= 0.)
      table.fail(row, "the frequency must be positive.");
    rows[frequency].push_back(row);
  }
  return rows;
}

double extent_of(const std::vector<Point> &points)
{
  double extent = 0.;
  for (const Point &point : points)
    extent = std::max(extent, length(point - points[0]));
  return extent;
}
} // namespace

BoundaryTable::BoundaryTable(const ParameterSection &parameters, const BoundaryQuantity &quantity,
                             const Dimension dimension)
{
  CsvTable table = read_table(parameters.file("Table file"), quantity, dimension);
  path = table.path;
  const std::vector<Point> points = points_of(table, dimension);
  std::vector<ComplexVector> values = read_vectors(table, quantity, dimension);
  has_components = !values.empty();
  if (has_components)
    ignore_complex_columns(table, "");
  else
    values = read_scalars(table, quantity);
  note_reading(parameters, "Table file", table);
  extent = extent_of(points);

  for (const auto &[frequency, rows] : rows_by_frequency(table))
  {
    // Exports list a node once for each element that has it.
    std::map<std::array<double, 3>, std::size_t> first_rows;
    std::vector<Point> distinct_points;
    std::vector<ComplexVector> distinct_values;
    for (const std::size_t row : rows)
    {
      const auto [first, is_new] = first_rows.emplace(points[row].components, row);
      if (length(values[row] - values[first->second]) > repeat_tolerance * length(values[row]))
        table.fail(row, "line " + std::to_string(table.lines[first->second]) +
                            " gives the same point another value.");
      if (!is_new)
        continue;
      distinct_points.push_back(points[row]);
      distinct_values.push_back(values[row]);
    }
    if (distinct_points.size() < 2)
      table.fail(rows[0], "at least two points are needed for each frequency.");
    fields.try_emplace(frequency, std::move(distinct_points), std::move(distinct_values),
                       dimension);
  }
}

const ScatteredField &BoundaryTable::field_at(const double frequency) const
{
  // A structure's response is too sharp to interpolate between frequencies.
  auto entry = fields.lower_bound(frequency);
  if (entry == fields.end() ||
      (entry != fields.begin() && frequency - std::prev(entry)->first < entry->first - frequency))
    --entry;
  if (entry->first != 0. && std::abs(entry->first - frequency) > frequency_tolerance * frequency)
    throw InputError(path + " has no rows for " + format_number(frequency) +
                     " Hz. The nearest are for " + format_number(entry->first) + " Hz.");
  return entry->second;
}

ComplexVector BoundaryTable::at(const Point &position, const double frequency) const
{
  const std::optional<ComplexVector> value = field_at(frequency).at(position);
  if (!value)
    throw InputError(path + " has no points near " + format_point(position) +
                     " m, which is on its boundary." + unit_advice);
  return *value;
}

void BoundaryTable::check_size(const double model_size) const
{
  if (extent > largest_spread * model_size)
    throw InputError(path + ": the points spread over " + format_number(extent, 3) +
                     " m, but the whole model over " + format_number(model_size, 3) + " m." +
                     unit_advice);
}
} // namespace amphase
