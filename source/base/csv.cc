#include "base/csv.h"

#include "base/csv_fields.h"
#include "base/csv_header.h"
#include "base/input_file.h"
#include "base/text.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cctype>

namespace amphase
{
namespace
{
std::string_view take_line(std::string_view &text)
{
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::vector<std::string_view> first_lines(std::string_view text)
{
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < 200)
    if (const std::string_view line = take_line(text); line.find_first_of("#%") != 0)
      lines.push_back(line.substr(0, 10000));
  return lines;
}

/// True for "1,250", which may be a thousand times more than it seems.
bool may_be_thousands(const std::string_view field)
{
  const std::size_t start = field.find_first_not_of("+-");
  const std::size_t comma = field.find(',');
  return field[start] != '0' && comma > start && comma <= start + 3 && field.size() == comma + 4;
}

/// A spreadsheet writes "#N/A", "#DIV/0!" or "#NAME?" where a formula failed. Taking the row for a
/// comment would lose it unnoticed.
bool is_failed_cell(const std::string_view field)
{
  return field.substr(0, 4) == "#N/A" || (field.find(' ') == std::string_view::npos &&
                                          (field.back() == '!' || field.back() == '?'));
}

/// A line with digits but no word is a damaged row rather than a title.
bool may_be_title(const std::string_view line)
{
  const auto is_letter = [](const unsigned char c) { return std::isalpha(c) != 0 || c > 127; };
  return line.find_first_of("0123456789") == std::string_view::npos ||
         std::adjacent_find(line.begin(), line.end(),
                            [&](const char a, const char b)
                            { return is_letter(a) && is_letter(b); }) != line.end();
}

class Reader
{
public:
  Reader(const InputFile &file, const std::vector<CsvColumn> &wanted)
      : wanted(wanted), text(plain_text(file)), rest(text),
        delimiter(find_delimiter(first_lines(text)))
  {
    table.path = file.path;
  }

  CsvTable read(const std::size_t most_rows)
  {
    read_to_first_row();
    prepare_columns();
    do
    {
      if (is_comment)
        continue;
      if (table.size() == most_rows)
        fail("the table has more than the limit of " + std::to_string(most_rows) + " rows");
      read_row();
    } while (next_line());
    if (comma_line > 0 && !comma_is_decimal)
      fail_at(comma_line, "a comma before three digits may mark decimals or thousands. Write "
                          "numbers with a decimal point and no other separator");
    return std::move(table);
  }

private:
  [[noreturn]] void fail_at(const std::size_t line, const std::string &cause) const
  {
    throw InputError(table.path + ", line " + std::to_string(line) + ": " + cause + ".");
  }
  [[noreturn]] void fail(const std::string &cause) const { fail_at(line_number, cause); }

  bool next_line()
  {
    while (!rest.empty())
    {
      std::string_view line = line_text = take_line(rest);
      ++line_number;
      const std::string_view start = trim(line);
      is_comment = start.find_first_of("#%") == 0 &&
                   !is_failed_cell(trim(start.substr(0, start.find(delimiter))));
      if (is_comment)
        line = start.substr(1);
      if (!split_fields(line, delimiter, fields) && !is_comment)
        fail("a quote is not closed");
      if (!fields.empty())
        return true;
    }
    return false;
  }

  std::size_t count_numbers() const
  {
    return std::count_if(fields.begin(), fields.end(),
                         [](const auto field) { return parse_field(field); });
  }

  std::string wanted_names() const
  {
    std::vector<std::string> names;
    for (const CsvColumn &column : wanted)
      names.push_back(column.names[0] + (column.is_required ? "" : " (optional)"));
    return join(names);
  }

  void read_to_first_row()
  {
    std::size_t title_line = 0;
    std::size_t title_width = 0;
    std::size_t contradicting_line = 0;
    while (next_line())
    {
      const std::size_t numbers = count_numbers();
      if (numbers == 0 && (take_header() || take_units()))
        continue;
      if (header_line == 0 && contradicts_default_order(line_text, wanted))
        contradicting_line = line_number;
      if (is_comment)
        continue;
      if (header_line > 0)
        return;
      if (numbers >= 2 && numbers == fields.size())
      {
        // Skipping such a line could lose a damaged row, or take columns in the wrong order.
        if (title_width == fields.size() || contradicting_line > 0)
          fail_at(contradicting_line > 0 ? contradicting_line : title_line,
                  "this is neither a row of numbers nor a header that names the "
                  "columns " +
                      wanted_names());
        return place_columns_in_order();
      }
      title_line = line_number;
      title_width = fields.size();
      if (parse_field(fields[0]) || (numbers >= 2 && delimiter != ' ') || !may_be_title(line_text))
        damaged_line = damaged_line > 0 ? damaged_line : line_number;
    }
    if (damaged_line > 0)
      fail_damaged();
    throw InputError(table.path + " has no rows of numbers. It needs the columns " +
                     wanted_names() + ".");
  }

  [[noreturn]] void fail_damaged() const
  {
    fail_at(damaged_line, "expected only numbers here, or a header above that names the columns " +
                              wanted_names());
  }

  bool take_header()
  {
    std::vector<std::string_view> names = fields;
    if (delimiter == ' ')
      attach_units(names);
    std::vector<ColumnPlace> found = match_header(names, wanted);
    if (found.size() < 2 || (is_comment && header_line > 0))
      return false;
    places = std::move(found);
    width = names.size();
    header_line = line_number;
    table.has_header = true;
    return true;
  }

  /// A row of units under the header.
  bool take_units()
  {
    const auto has_unit = [&](const ColumnPlace &place)
    { return place.field < fields.size() && unit_factor(fields[place.field], place.column->unit); };
    if (header_line == 0 || !std::all_of(places.begin(), places.end(), has_unit))
      return false;
    for (ColumnPlace &place : places)
      if (place.unit.empty())
        place.unit = fields[place.field];
    return true;
  }

  void place_columns_in_order()
  {
    if (damaged_line > 0)
      fail_damaged();
    width = fields.size();
    const auto required = static_cast<std::size_t>(std::count_if(
        wanted.begin(), wanted.end(), [](const CsvColumn &column) { return column.is_required; }));
    if (width < required || width > wanted.size())
      fail("found " + std::to_string(width) + " columns and no header. Add a header that names " +
           "the columns " + wanted_names() + decimal_comma_advice());
    std::size_t spare = width - required;
    for (const CsvColumn &column : wanted)
      if (column.is_required || spare > 0)
      {
        spare -= column.is_required ? 0 : 1;
        places.push_back({&column, places.size(), ""});
      }
  }

  std::string decimal_comma_advice() const
  {
    return delimiter == ',' ? ". Decimal commas need semicolons between the columns" : "";
  }

  void prepare_columns()
  {
    for (const ColumnPlace &place : places)
    {
      const std::string &name = place.column->names[0];
      const std::optional<double> factor = unit_factor(place.unit, place.column->unit);
      if (table.has(name))
        fail_at(header_line, "two columns are both " + in_quotes(name));
      if (!factor)
        fail_at(header_line,
                "the column " + in_quotes(name) + " has the unit " + in_quotes(place.unit) +
                    ", but must be " +
                    (place.column->unit.empty() ? "a pure number" : "in " + place.column->unit));
      if (!place.unit.empty())
        table.columns_with_unit[name] = *factor;
      targets.emplace_back(&table.columns[name], *factor);
    }
    for (const CsvColumn &column : wanted)
      if (column.is_required && !table.has(column.names[0]))
        fail_at(header_line, "the header has no column " + in_quotes(column.names[0]));
  }

  void read_row()
  {
    // Between blanks, a missing field would shift the others.
    if (fields.size() > width || (delimiter == ' ' && fields.size() < width))
      fail("found " + std::to_string(fields.size()) + " columns in a table of " +
           std::to_string(width) + decimal_comma_advice());
    for (std::size_t i = 0; i < places.size(); ++i)
    {
      const std::string &name = places[i].column->names[0];
      if (places[i].field >= fields.size() || fields[places[i].field].empty())
        fail("the column " + in_quotes(name) + " has no value");
      const std::string_view field = fields[places[i].field];
      const std::optional<double> value = parse_field(field);
      if (!value || !std::isfinite(*value * targets[i].second))
        fail(in_quotes(field) + " in the column " + in_quotes(name) + " is not a number");
      note_decimal_mark(field);
      targets[i].first->push_back(*value * targets[i].second);
    }
    table.lines.push_back(line_number);
  }

  void note_decimal_mark(const std::string_view field)
  {
    if (field.find(',') != std::string_view::npos)
    {
      comma_line = line_number;
      comma_is_decimal = comma_is_decimal || delimiter == ';' || !may_be_thousands(field);
    }
    has_point = has_point || field.find('.') != std::string_view::npos;
    if (has_point && comma_line > 0)
      fail("the table has both points and commas in its numbers, as in " + in_quotes(field) +
           ". Use one decimal mark, and no separator for thousands");
  }

  const std::vector<CsvColumn> &wanted;
  const std::string text;
  std::string_view rest;
  const char delimiter;

  std::size_t line_number = 0;
  std::string_view line_text;
  std::vector<std::string_view> fields;
  bool is_comment = false;

  std::size_t header_line = 0;
  std::size_t damaged_line = 0;
  std::size_t width = 0;
  std::vector<ColumnPlace> places;
  /// For each place, its values and the factor for their unit.
  std::vector<std::pair<std::vector<double> *, double>> targets;

  std::size_t comma_line = 0;
  bool comma_is_decimal = false;
  bool has_point = false;
  CsvTable table;
};
} // namespace

void CsvTable::fail(const std::size_t row, const std::string &cause) const
{
  throw InputError(path + ", line " + std::to_string(lines[row]) + ": " + cause);
}

CsvTable read_csv(const InputFile &file, const std::vector<CsvColumn> &wanted,
                  const std::size_t most_rows)
{
  return Reader(file, wanted).read(most_rows);
}
} // namespace amphase
