#include "base/csv/csv.h"

#include "base/csv/fields.h"
#include "base/csv/first_column.h"
#include "base/csv/layout.h"
#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
/// True for "1,250", which may be a thousand times more than it seems.
bool may_be_thousands(const std::string_view field)
{
  const std::size_t start = field.find_first_not_of("+-");
  const std::size_t comma = field.find(',');
  assert(comma != std::string_view::npos);
  return field[start] != '0' && comma > start && comma <= start + 3 && field.size() == comma + 4;
}

class Reader
{
public:
  Reader(const InputFile &file, const std::vector<CsvColumn> &wanted, const std::size_t most_rows,
         const std::optional<PointRows> &points)
      : text(plain_text(file)), lines(file.path, text),
        layout(read_layout(lines, wanted, most_rows, points)), first_row(lines),
        most_rows(most_rows)
  {
    table.path = file.path;
    table.has_header = layout.header_line > 0;
    table.titles = layout.titles;
    table.doubts = layout.doubts;
    prepare_columns();
    for (const CsvColumn &column : wanted)
      if (column.is_required && !table.has(column.names[0]))
        throw InputError(table.path + ", line " + std::to_string(layout.header_line) +
                         ": the header has no column " + in_quotes(column.names[0]) + "." +
                         unrecognised_columns(table));
  }

  CsvTable read()
  {
    do
    {
      if (lines.is_comment && !has_hash_label())
        continue;
      if (table.size() == most_rows)
        lines.fail("the table has more than the limit of " + std::to_string(most_rows) + " rows");
      read_row();
    } while (lines.next());
    check_whole();
    return std::move(table);
  }

private:
  void prepare_columns()
  {
    std::vector<bool> is_used(layout.headings.size());
    for (const ColumnPlace &place : layout.places)
    {
      const std::string &name = place.column->names[0];
      const auto unit = conversion(place.unit, *place.column);
      if (table.has(name))
        lines.fail_at(layout.header_line, "two columns are both " + in_quotes(name));
      if (!unit)
        lines.fail_at(
            layout.header_line,
            "the column " + in_quotes(name) + " has the unit " + in_quotes(place.unit) +
                ", but must be " +
                (place.column->unit.empty() ? "a pure number" : "in " + place.column->unit));
      if (!place.unit.empty())
        table.columns_with_unit[name] = unit->second;
      table.headings[name].unit = unit->first;
      targets.emplace_back(&table.columns[name], unit->second);
      if (table.has_header)
      {
        table.headings[name].text = layout.headings[place.field];
        is_used[place.field] = true;
      }
    }
    for (std::size_t i = 0; i < is_used.size(); ++i)
      if (!is_used[i] && !layout.headings[i].empty())
        table.ignored.emplace_back(layout.headings[i]);
    if (!table.has_header && layout.has_labels())
      table.remarks.emplace_back("Its first column was taken for the points' labels.");
  }

  /// True if the current comment is a row after all.
  bool has_hash_label()
  {
    const auto has_number = [&](const ColumnPlace &place)
    { return place.field < lines.fields.size() && parse_field(lines.fields[place.field]); };
    if (!layout.has_labels() || !lines.may_be_labelled_row())
      return false;
    const std::size_t numbers =
        std::count_if(layout.places.begin(), layout.places.end(), has_number);
    const bool is_complete = numbers == layout.places.size() && lines.fields.size() <= layout.width;
    // Such a row must be refused like any other, and not vanish.
    const bool is_damaged =
        lines.starts_as_label() && (numbers > 0 || lines.fields.size() == layout.width);
    if (!is_complete && !is_damaged)
      return false;
    if (!first_column)
      first_column.emplace(first_row, most_rows);
    if (first_column->takes_hash_label(lines.fields[0]))
      return true;
    skipped_rows.push_back(lines.number);
    return false;
  }

  void read_row()
  {
    const std::vector<std::string_view> &fields = lines.fields;
    // Between blanks, a missing field would shift the others.
    if (fields.size() > layout.width || (lines.delimiter == ' ' && fields.size() < layout.width))
      lines.fail("found " + std::to_string(fields.size()) + " columns in a table of " +
                 std::to_string(layout.width) + lines.decimal_comma_advice());
    for (std::size_t i = 0; i < layout.places.size(); ++i)
    {
      const ColumnPlace &place = layout.places[i];
      const std::string &name = place.column->names[0];
      if (place.field >= fields.size() || fields[place.field].empty())
        lines.fail("the column " + in_quotes(name) + " has no value");
      const std::string_view field = fields[place.field];
      const std::optional<double> value = parse_field(field);
      if (!value || !std::isfinite(*value * targets[i].second))
        lines.fail(in_quotes(field) + " in the column " + in_quotes(name) + " is not a number");
      note_decimal_mark(field);
      targets[i].first->push_back(*value * targets[i].second);
    }
    table.lines.push_back(lines.number);
  }

  void note_decimal_mark(const std::string_view field)
  {
    if (field.find(',') != std::string_view::npos)
    {
      comma_line = lines.number;
      comma_is_decimal = comma_is_decimal || lines.delimiter == ';' || !may_be_thousands(field);
    }
    has_point = has_point || field.find('.') != std::string_view::npos;
    if (has_point && comma_line > 0)
      lines.fail("the table has both points and commas in its numbers, as in " + in_quotes(field) +
                 ". Use one decimal mark, and no separator for thousands");
  }

  void check_whole()
  {
    if (table.size() == 0)
      throw InputError(table.path + " has no rows of numbers under its header.");
    if (comma_line > 0 && !comma_is_decimal)
      lines.fail_at(comma_line, "a comma before three digits may mark decimals or thousands. Write "
                                "numbers with a decimal point and no other separator");
    if (layout.row_count && *layout.row_count != static_cast<double>(table.size()))
      lines.fail_at(first_row.number, "the line above announces " +
                                          format_number(*layout.row_count, 15) + " rows, but " +
                                          std::to_string(table.size()) + " follow");
    if (!skipped_rows.empty())
      table.doubts.push_back("Line " + std::to_string(skipped_rows[0]) +
                             (skipped_rows.size() > 1
                                  ? " and " + std::to_string(skipped_rows.size() - 1) + " more"
                                  : "") +
                             " may be a row, but was skipped as a comment. Put a label that starts "
                             "with '#' in quotes.");
  }

  const std::string text;
  CsvLines lines;
  const CsvLayout layout;
  const CsvLines first_row;
  const std::size_t most_rows;

  /// For each place, its values and the factor for their unit.
  std::vector<std::pair<std::vector<double> *, double>> targets;
  /// Looked at only if a comment may be a row.
  std::optional<FirstColumn> first_column;
  /// The lines of comments that may be rows.
  std::vector<std::size_t> skipped_rows;

  std::size_t comma_line = 0;
  bool comma_is_decimal = false;
  bool has_point = false;
  CsvTable table;
};
} // namespace

void CsvTable::ignore(const std::string &name)
{
  if (!has(name))
    return;
  ignored.push_back(has_header ? headings.at(name).text : name);
  columns.erase(name);
  headings.erase(name);
  columns_with_unit.erase(name);
}

void CsvTable::fail(const std::size_t row, const std::string &cause) const
{
  assert(row < size());
  throw InputError(path + ", line " + std::to_string(lines[row]) + ": " + cause);
}

CsvTable read_csv(const InputFile &file, const std::vector<CsvColumn> &wanted,
                  const std::size_t most_rows, const std::optional<PointRows> &points)
{
  assert(wanted.size() >= 2);
  return Reader(file, wanted, most_rows, points).read();
}
} // namespace amphase
