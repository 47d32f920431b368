#include "base/csv/layout.h"

#include "base/csv/fields.h"
#include "base/csv/first_column.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cctype>
#include <tuple>
#include <utility>

namespace amphase
{
namespace
{
/// Between a header and its first row there may be units and a few comments.
constexpr unsigned int lines_to_first_row = 5;
/// More text than this above a table is an instrument's settings, not a title.
constexpr std::size_t most_title_bytes = 100000;

bool is_letter(const unsigned char c)
{
  return std::isalpha(c) != 0 || c > 127;
}

/// A line with digits but no word is a damaged row rather than a title.
bool may_be_title(const std::string_view line)
{
  return line.find_first_of("0123456789") == std::string_view::npos ||
         std::adjacent_find(line.begin(), line.end(),
                            [](const char a, const char b)
                            { return is_letter(a) && is_letter(b); }) != line.end();
}

/// "25" or "25 points".
bool is_count(const std::vector<std::string_view> &fields)
{
  return is_whole_number(fields[0]) &&
         (fields.size() == 1 || (fields.size() == 2 && (same_name(fields[1], "points") ||
                                                        same_name(fields[1], "nodes"))));
}

/// Zero if no row follows soon.
std::size_t width_of_next_row(CsvLines lines)
{
  for (unsigned int i = 0; i < lines_to_first_row && lines.next(); ++i)
    if (lines.count_numbers() >= 2)
      return lines.fields.size();
  return 0;
}

/// What was met on the way to a line, and would be lost if a table without a header began there.
struct Skipped
{
  std::size_t title_line = 0;
  std::size_t title_width = 0;
  std::size_t contradicting_line = 0;
  std::size_t damaged_line = 0;
  /// A line that holds one whole number, with only comments after it.
  std::size_t count_line = 0;
  std::optional<double> count;
};

class LayoutReader
{
public:
  LayoutReader(CsvLines &lines, const std::vector<CsvColumn> &wanted, const std::size_t most_rows,
               const std::optional<PointRows> &points)
      : lines(lines), wanted(wanted), names(wanted), most_rows(most_rows), points(points)
  {
  }

  CsvLayout read()
  {
    // Such a line is a title unless the file turns out to have no other rows.
    std::optional<std::pair<CsvLines, Skipped>> first_named_row;
    while (lines.next())
    {
      const std::size_t numbers = lines.count_numbers();
      if ((numbers == 0 && (take_header() || take_units())) || take_listed_name() ||
          take_profile_heading())
        continue;
      if (layout.header_line > 0 &&
          (!lines.is_comment || (layout.has_labels() && lines.may_be_labelled_row())))
        return std::move(layout);
      if (!lines.is_comment && numbers >= 2 && numbers == lines.fields.size())
        return without_header(false);
      if (!first_named_row && points && is_named_row(numbers))
        first_named_row.emplace(lines, skipped);
      skip_title(numbers);
    }
    if (first_named_row && layout.header_line == 0)
    {
      std::tie(lines, skipped) = *first_named_row;
      return without_header(true);
    }
    if (skipped.damaged_line > 0)
      fail_damaged();
    throw InputError(lines.path + " has no rows of numbers. It needs the columns " +
                     wanted_names() + ".");
  }

private:
  std::string wanted_names() const
  {
    std::vector<std::string> all;
    all.reserve(wanted.size());
    for (const CsvColumn &column : wanted)
      all.push_back(column.names[0] + (column.is_required ? "" : " (optional)"));
    return join(all);
  }

  [[noreturn]] void fail_damaged() const
  {
    lines.fail_at(skipped.damaged_line,
                  "expected only numbers here, or a header above that names the columns " +
                      wanted_names());
  }

  /// A name, then only numbers.
  bool is_named_row(const std::size_t numbers) const
  {
    if (lines.is_comment)
      return lines.starts_as_label() && numbers >= 2 && is_whole_number(lines.fields[0]);
    // A line that starts with a column's name belongs to a table that lies on its side.
    const std::string_view name = lines.fields[0];
    return numbers >= 2 && numbers + 1 == lines.fields.size() && !name.empty() &&
           is_letter(name[0]) && names.match({name}).empty();
  }

  void keep_as_title()
  {
    if (layout.titles.size() < most_title_bytes)
      layout.titles.append(lines.text.substr(0, most_title_bytes)).append("\n");
  }

  void skip_title(const std::size_t numbers)
  {
    keep_as_title();
    if (layout.header_line == 0 && skipped.contradicting_line == 0 &&
        names.contradicts_default_order(lines.text))
      skipped.contradicting_line = lines.number;
    if (lines.is_comment)
      return;
    const auto note_damage = [&](const std::size_t line)
    { skipped.damaged_line = skipped.damaged_line > 0 ? skipped.damaged_line : line; };
    note_damage(std::exchange(skipped.count_line, 0));
    skipped.count.reset();
    if (is_count(lines.fields))
    {
      skipped.count_line = lines.number;
      skipped.count = parse_field(lines.fields[0]);
      return;
    }
    skipped.title_line = lines.number;
    // "Number of points: 25" is neither a header nor a row.
    skipped.title_width =
        numbers > 0 && 2 * numbers < lines.fields.size() ? 0 : lines.fields.size();
    if (parse_field(lines.fields[0]) || (numbers >= 2 && lines.delimiter != ' ') ||
        !may_be_title(lines.text))
      note_damage(lines.number);
  }

  bool take_headings(std::vector<std::string_view> headings)
  {
    std::vector<ColumnPlace> found = names.match(headings);
    if (found.size() < 2 || (lines.is_comment && layout.header_line > 0))
      return false;
    layout.places = std::move(found);
    layout.width = headings.size();
    layout.headings = std::move(headings);
    layout.header_line = lines.number;
    return true;
  }

  bool take_header()
  {
    if (lines.delimiter != ' ')
      return take_headings(lines.fields);
    const std::size_t width = width_of_next_row(lines);
    std::vector<std::string_view> headings = names.join_words(lines.fields, width);
    // In "# x y z", the '#' may head a column that counts.
    if (points && lines.is_comment && headings.size() + 1 == width && counts_rows_below())
      headings.insert(headings.begin(), lines.text.substr(0, 1));
    return take_headings(std::move(headings));
  }

  bool counts_rows_below() const
  {
    CsvLines below = lines;
    if (!below.next() || below.is_comment)
      return false;
    const FirstColumn first(below, lines_to_first_row);
    return first.is_numbering && first.is_consecutive;
  }

  /// Sea-Bird's files list their columns, as in "# name 0 = depSM: Depth", up to a line "*END*".
  bool take_listed_name()
  {
    if (lines.text == "*END*")
      return take_headings(listed_names);
    const std::string start = "# name " + std::to_string(listed_names.size()) + " = ";
    if (lines.text.substr(0, start.size()) != start)
      return false;
    const std::string_view name = lines.text.substr(start.size());
    listed_names.push_back(name.substr(0, name.find(':')));
    return true;
  }

  /// The profiles of echo sounders (.asvp, .svp) have one line in place of a header.
  bool take_profile_heading()
  {
    const bool is_heading = lines.text.rfind("( SoundVelocity", 0) == 0 ||
                            (lines.text.rfind("Section ", 0) == 0 &&
                             same_name(layout.titles.substr(0, 13), "[SVP_VERSION_"));
    return is_heading && layout.header_line == 0 && take_headings({"depth", "sound speed"});
  }

  /// A row of units under the header.
  bool take_units()
  {
    const std::vector<std::string_view> units =
        lines.delimiter == ' ' ? names.join_words(lines.fields, layout.width) : lines.fields;
    const auto has_unit = [&](const ColumnPlace &place)
    {
      return place.field < units.size() ? conversion(units[place.field], *place.column).has_value()
                                        : place.column->unit.empty() && !lines.is_comment;
    };
    if (layout.header_line == 0 ||
        !std::all_of(layout.places.begin(), layout.places.end(), has_unit))
      return false;
    for (ColumnPlace &place : layout.places)
      if (place.unit.empty() && place.field < units.size())
        place.unit = units[place.field];
    return true;
  }

  /// Only where the first column cannot be x.
  bool is_numbered()
  {
    const std::size_t width = lines.fields.size();
    const bool is_too_wide = points && width == 4 + points->value_count;
    const bool may_lack_z =
        points && points->dimension != Dimension::spatial && points->value_count == 0 && width == 3;
    if (!is_too_wide && !may_lack_z)
      return false;
    const FirstColumn first(lines, most_rows);
    // Programs that save matrices write their counters as 1.0e+00.
    if (is_too_wide)
      return first.is_numbering || (first.is_consecutive && first.row_count > 2);
    if (!first.is_numbering)
      return false;
    if (!first.third_is_zero)
      return skipped.count || (first.is_consecutive && (first.second_varies || first.third_varies));
    if (skipped.count && first.second_varies)
      lines.fail("the first column may be x or number the points. Add the header 'x,y,z' or "
                 "'number,x,y'");
    if (first.is_consecutive && first.second_varies)
      layout.doubts.emplace_back(
          "Its first column was read as x, though it counts up by one. If it "
          "numbers the points, add the header 'number,x,y'.");
    return false;
  }

  CsvLayout without_header(const bool is_named)
  {
    layout.width = lines.fields.size();
    // Skipping such a line could lose a damaged row, or take columns in the wrong order.
    if (skipped.title_width == layout.width || skipped.contradicting_line > 0)
      lines.fail_at(
          skipped.contradicting_line > 0 ? skipped.contradicting_line : skipped.title_line,
          "this is neither a row of numbers nor a header that names the columns " + wanted_names());
    if (skipped.damaged_line > 0)
      fail_damaged();
    layout.row_count = skipped.count;

    std::size_t field = is_named || is_numbered() ? 1 : 0;
    const std::size_t given = layout.width - field;
    const auto required = static_cast<std::size_t>(std::count_if(
        wanted.begin(), wanted.end(), [](const CsvColumn &column) { return column.is_required; }));
    if (given < required || given > wanted.size())
      lines.fail("found " + std::to_string(layout.width) +
                 " columns and no header. Add a header that names the columns " + wanted_names() +
                 lines.decimal_comma_advice());
    std::size_t spare = given - required;
    for (const CsvColumn &column : wanted)
      if (column.is_required || spare > 0)
      {
        spare -= column.is_required ? 0 : 1;
        layout.places.push_back({&column, field++, "", false});
      }
    return std::move(layout);
  }

  CsvLines &lines;
  const std::vector<CsvColumn> &wanted;
  const ColumnNames names;
  std::size_t most_rows;
  std::optional<PointRows> points;

  CsvLayout layout;
  Skipped skipped;
  std::vector<std::string_view> listed_names;
};
} // namespace

bool CsvLayout::has_labels() const
{
  return std::none_of(places.begin(), places.end(),
                      [](const ColumnPlace &place) { return place.field == 0; });
}

CsvLayout read_layout(CsvLines &lines, const std::vector<CsvColumn> &wanted,
                      const std::size_t most_rows, const std::optional<PointRows> &points)
{
  return LayoutReader(lines, wanted, most_rows, points).read();
}
} // namespace amphase
