#include "base/text.h"
#include "model/datum.h"
#include "model/tables/complex_columns.h"
#include "model/tables/grid_axis.h"

#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase
{
namespace
{
/// A complex value against frequency, linear between the rows of a table.
class FrequencyTable
{
public:
  FrequencyTable(const InputFile &file, const std::string &unit) : path(file.path)
  {
    std::vector<CsvColumn> columns = {frequency_column(true)};
    add_complex_columns(columns, {"", "z", "zeta", "impedance"}, unit);
    const CsvTable table = read_csv(file, columns);
    const std::vector<Complex> unsorted = complex_values(table, "");
    if (unsorted.empty() || table.size() < 2 || (!table.has_header && table.columns.size() != 3))
      throw InputError(path + " needs two or more rows of frequency, real and imag.");

    std::map<double, Complex> sorted;
    for (std::size_t row = 0; row < table.size(); ++row)
      if (!sorted.emplace(table["frequency"][row], unsorted[row]).second)
        table.fail(row, "this frequency is listed twice.");
    for (const auto &[frequency, value] : sorted)
    {
      frequencies.push_back(frequency);
      values.push_back(value);
    }
  }

  Complex at(const double frequency) const
  {
    if (frequency < frequencies.front() * (1. - 1e-6) ||
        frequency > frequencies.back() * (1. + 1e-6))
      throw InputError(path + " covers " + format_number(frequencies.front()) + " to " +
                       format_number(frequencies.back()) + " Hz, but " + format_number(frequency) +
                       " Hz is to be solved.");
    const auto [i, fraction] = find_interval(frequencies, frequency);
    return (1. - fraction) * values[i] + fraction * values[i + 1];
  }

private:
  std::string path;
  std::vector<double> frequencies;
  std::vector<Complex> values;
};

class Impedance : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    Datum::declare_parameters(schema, "the impedance");
    schema.add("Table file", "",
               "Instead of expressions: a CSV file of frequency, then real and imag or amplitude "
               "and phase. Interpolated linearly.");
    schema.add("Normalised", "true",
               "True if the values are ζ = Z/(ρc); false if they are Z in Pa·s/m.");
  }

  Impedance(const ParameterSection &parameters, const Context &)
      : origin(parameters.origin("Type")), is_normalised(parameters.boolean("Normalised"))
  {
    if (!parameters.is_set("Table file"))
      expressions.emplace(parameters, Expression::Place::boundary);
    else if (Datum::is_given(parameters))
      parameters.fail("Table file", "give either a table or expressions.");
    else
      table.emplace(parameters.file("Table file"), is_normalised ? "" : "Pa s/m");
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    const Complex value =
        table ? table->at(point.frequency)
              : expressions->value(point.position, point.frequency, point.inward_normal);
    if (std::norm(value) == 0.)
      throw InputError(origin +
                       ": the impedance is zero. Use the Type pressure, with Amplitude 0.");
    if (value.real() < -1e-4 * std::abs(value))
      throw InputError(origin + ": the impedance has a negative real part at " +
                       format_number(point.frequency) + " Hz, so the wall would give off power.");
    return imaginary_unit / value *
           (is_normalised ? point.medium.wavenumber
                          : 2. * pi * point.frequency * point.medium.density);
  }

  bool is_uniform() const override { return table || expressions->is_uniform(); }

private:
  std::string origin;
  bool is_normalised;
  std::optional<Datum> expressions;
  std::optional<FrequencyTable> table;
};

AMPHASE_REGISTER(BoundaryCondition, Impedance, "impedance",
                 "A locally reacting wall: ζ ∂p/∂n + ikp = 0.");
} // namespace
} // namespace amphase
