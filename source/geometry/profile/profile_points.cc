#include "geometry/profile/profile_points.h"

#include "base/csv/csv.h"
#include "geometry/profile/rounding.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <functional>

namespace amphase
{
namespace
{
/// Fewer rows are taken as typed and exact, so that steps in whole millimetres keep their corners.
constexpr std::size_t least_rounded_rows = 200;
/// In last digits. Further than this along the axis or the throat's plane is meant, not rounded.
constexpr double start_in_digits = 5.;
/// Of the profile's size. Points nearer than this, to each other or to the axis, coincide.
constexpr double relative_round_off = 1e-9;

struct Row
{
  Point point;
  std::size_t index;
  /// Zero for an exact point.
  Point last_digits;
};

/// The names of the radial and the axial column. Drawings call the axis x, y or z, and may export
/// a third coordinate that is zero.
std::array<std::string, 2> find_columns(const CsvTable &table)
{
  const std::string radial = table.has("r") ? "r" : "x";
  std::vector<std::string> others;
  for (const auto &[name, values] : table.columns)
    if (name != radial)
      others.push_back(name);
  const auto is_zero = [&](const std::string &name)
  { return std::all_of(table[name].begin(), table[name].end(), [](double v) { return v == 0.; }); };
  const auto zeros = std::stable_partition(others.begin(), others.end(), std::not_fn(is_zero));
  if (!table.has(radial) || zeros - others.begin() > 1)
    throw InputError(table.path + " needs two columns: the radius r, and the axial position y.");
  return {{radial, others[0]}};
}

/// A unit in the header has already been converted.
double scale_of(const CsvTable &table, const std::string &column,
                const std::optional<double> metres_per_unit)
{
  const auto own = table.columns_with_unit.find(column);
  if (own == table.columns_with_unit.end())
    return metres_per_unit.value_or(1.);
  if (metres_per_unit && std::abs(own->second / *metres_per_unit - 1.) > 1e-9)
    throw InputError(table.path + ": the header's unit for the column '" + column +
                     "' contradicts Length unit. Remove one of them.");
  return 1.;
}

/// Gives the rows their last digits, if the table is long and its numbers are short.
void find_rounding(const CsvTable &table, const std::array<std::string, 2> &columns,
                   const double metres_per_unit, std::vector<Row> &rows)
{
  if (rows.size() < least_rounded_rows)
    return;
  Point units;
  std::vector<double> written;
  for (const unsigned int axis : {0, 1})
  {
    const auto own = table.columns_with_unit.find(columns[axis]);
    units[axis] = own != table.columns_with_unit.end() ? own->second : metres_per_unit;
    for (const Row &row : rows)
      written.push_back(row.point[axis] / units[axis]);
  }
  // Both columns together, since one may be short only because it counts in even steps.
  const Rounding rounding(written);
  if (rounding.is_exact())
    return;
  for (Row &row : rows)
    for (const unsigned int axis : {0, 1})
      row.last_digits[axis] = units[axis] * rounding.last_digit(row.point[axis] / units[axis]);
}

/// Drops the points after the first that only rounding leaves on the axis or in the throat's plane.
void leave_start(std::vector<Row> &rows)
{
  const Row &first = rows.front();
  const unsigned int axis = first.point[0] == 0. ? 0 : 1;
  const auto beyond = std::find_if(rows.begin() + 1, rows.end() - 1,
                                   [&](const Row &row)
                                   {
                                     return row.point[axis] != first.point[axis] ||
                                            length(row.point - first.point) >
                                                start_in_digits * length(row.last_digits);
                                   });
  rows.erase(rows.begin() + 1, beyond);
}

void check_piston(const CsvTable &table, const std::vector<Row> &rows)
{
  for (std::size_t i = 1; i < rows.size(); ++i)
    if (rows[i].point[0] < rows[i - 1].point[0] || rows[i].point[0] == 0.)
      table.fail(rows[i].index, "a profile that starts on the axis is a piston, whose radius must "
                                "grow from the centre to the rim. For a horn, start at the "
                                "throat's radius, and put the radius in the first column.");
}

/// The first row that lies behind the one before it; past the last if there is none.
std::size_t start_of_lip(const std::vector<Row> &rows, const double round_off)
{
  std::size_t i = 1;
  while (i < rows.size() && rows[i].point[1] >= rows[i - 1].point[1] - round_off)
    ++i;
  return i;
}

/// A lip turns outward, by at most a right angle at each point, and does not flare again. Anything
/// else is more likely a table in the wrong order.
void check_lip(const CsvTable &table, const std::vector<Row> &rows, const double round_off)
{
  const std::size_t first = start_of_lip(rows, round_off);
  for (std::size_t i = first; i < rows.size(); ++i)
  {
    const Point step = rows[i].point - rows[i - 1].point;
    const Point before = i > 1 ? rows[i - 1].point - rows[i - 2].point : -step;
    if ((i == first && step[0] < -round_off) || dot(before, step) < -round_off * length(step) ||
        (step[0] > round_off && step[1] > round_off))
      table.fail(rows[i].index,
                 "the profile turns back along the axis, but not as a lip that rolls "
                 "outward, by at most 90 degrees at each point. Sort the points from "
                 "the throat to the mouth.");
  }
}

/// True if the rows run from the rim to the throat or the centre. A lip may end behind the throat.
bool is_reversed(const std::vector<Row> &rows, const double round_off)
{
  const Point first = rows.front().point;
  const Point last = rows.back().point;
  const bool has_crest = std::any_of(
      rows.begin(), rows.end(),
      [&](const Row &row) { return row.point[1] > std::max(first[1], last[1]) + round_off; });
  return first[0] != 0. && (last[0] == 0. || (has_crest ? last[0] < first[0] : last[1] < first[1]));
}

void check_horn(const CsvTable &table, const std::vector<Row> &rows, const double round_off)
{
  for (std::size_t i = 1; i < rows.size(); ++i)
    if (rows[i].point[0] == 0.)
      table.fail(rows[i].index, "the wall of a horn cannot touch the axis.");
  check_lip(table, rows, round_off);
  if (rows[1].point[1] <= rows[0].point[1] + round_off)
    table.fail(rows[1].index, "the wall must leave the plane of the throat. For a flat piston, "
                              "start at the radius 0.");
  if (rows.back().point[0] < rows.front().point[0] - round_off)
    table.fail(rows.back().index, "the mouth is narrower than the throat. A horn opens towards +y; "
                                  "a nozzle needs a Mesh file.");
}
} // namespace

ProfilePoints read_profile_points(const ParameterSection &parameters, const std::string &key,
                                  const std::optional<double> metres_per_unit)
{
  const InputFile file = parameters.file(key);
  CsvTable table = read_csv(file,
                            {{{"r", "radius"}, "m", false},
                             {{"y", "axial"}, "m", false},
                             {{"z"}, "m", false},
                             {{"x"}, "m", false}},
                            limits::profile_points, PointRows{Dimension::axisymmetric});
  const auto [radial, axial] = find_columns(table);
  for (const std::string name : {"r", "x", "y", "z"})
    if (name != radial && name != axial)
      table.ignore(name);
  note_reading(parameters, key, table);
  const Point scale(scale_of(table, radial, metres_per_unit),
                    scale_of(table, axial, metres_per_unit));
  if (!metres_per_unit &&
      table.columns_with_unit.count(radial) != table.columns_with_unit.count(axial))
    throw InputError(file.path +
                     ": the header gives a unit for one column only. Give it for both.");
  std::vector<Row> rows;
  double size = 0.;
  for (std::size_t i = 0; i < table.size(); ++i)
  {
    rows.push_back({{scale[0] * table[radial][i], scale[1] * table[axial][i]}, i, {}});
    if (length(rows[i].point) > 1e9)
      table.fail(i, "a coordinate is beyond 1e9 metres.");
    size = std::max(size, length(rows[i].point - rows[0].point));
  }

  find_rounding(table, {{radial, axial}}, metres_per_unit.value_or(1.), rows);

  const double round_off = relative_round_off * size;
  for (Row &row : rows)
    if (row.point[0] < -round_off)
      table.fail(row.index, "the radius is negative.");
    else if (row.point[0] <= round_off)
      row.point[0] = 0.;
  rows.erase(std::unique(rows.begin(), rows.end(),
                         [&](const Row &a, const Row &b)
                         { return length(a.point - b.point) <= round_off; }),
             rows.end());
  if (rows.size() < 2 || size < 1e-9)
    throw InputError(file.path + ": a profile needs at least two different points.");

  if (is_reversed(rows, round_off))
    std::reverse(rows.begin(), rows.end());
  leave_start(rows);
  if (rows.front().point[0] == 0.)
    check_piston(table, rows);
  else
    check_horn(table, rows, round_off);

  ProfilePoints profile;
  profile.rolls_back = rows.front().point[0] != 0. && start_of_lip(rows, round_off) < rows.size();
  for (const Row &row : rows)
  {
    profile.points.push_back(row.point);
    if (row.last_digits[0] > 0.)
      profile.last_digits.push_back(row.last_digits);
  }
  return profile;
}
} // namespace amphase
