#include "base/text.h"
#include "model/media/material_property.h"
#include "model/tables/fluid_columns.h"
#include "model/tables/table_grid.h"
#include "model/tables/tabulated.h"

#include <amphase/base/registry.h>

#include <optional>

namespace amphase
{
namespace
{
/// Of the model's size. A table may fall this short of its region, as rounded coordinates do.
constexpr double coverage_slack = 1e-4;

using Sign = MaterialProperty::Sign;

class TableMedium : public ExpressionMedium, public Tabulated
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Table file", "",
               "A CSV file with one or more of the columns x, y, z, depth and frequency, and one "
               "or more of sound speed, density, their imaginary parts, and attenuation.");
    schema.add("Sound speed", "", "In m/s, if the table has none. An expression.");
    schema.add("Density", "", "In kg/m³, if the table has none. An expression.");
    schema.add("Attenuation", "0", "In dB/m, if the table has none. An expression.");
  }

  TableMedium(const ParameterSection &parameters, const Context &context)
      : table(read_fluid_table(parameters, context.dimension)), grid(table, context.dimension),
        sound_speed(find(parameters, "Sound speed", Sign::positive)),
        density(find(parameters, "Density", Sign::positive)),
        attenuation(find(parameters, "Attenuation", Sign::not_negative)),
        imaginary_speed(column("imaginary sound speed", Sign::not_negative)),
        imaginary_density(column("imaginary density", Sign::not_positive)),
        is_per_hertz(attenuation_is_in("dB/(m Hz)")), is_per_wavelength(attenuation_is_in("dB/λ"))
  {
    if (attenuation.column != nullptr && imaginary_speed != nullptr)
      throw InputError(table.path + " gives its losses twice: as an attenuation, and as an "
                                    "imaginary sound speed. Remove one of the columns.");
    note_reading(parameters, "Table file", table);
  }
  /// The properties point into the table.
  TableMedium(const TableMedium &) = delete;
  TableMedium &operator=(const TableMedium &) = delete;

  MediumValue at(const Point &position, const double frequency) const override
  {
    const TableGrid::Stencil stencil = grid.stencil(position, frequency);
    const auto value = [&](const Property &property)
    {
      return property.formula ? (*property.formula)(position, frequency)
                              : stencil.apply(*property.column);
    };
    const double speed = value(sound_speed);
    const double to_db_per_metre = is_per_wavelength ? frequency / speed
                                   : is_per_hertz    ? frequency
                                                     : 1.;
    MediumValue fluid =
        fluid_value(frequency, speed, value(density), to_db_per_metre * value(attenuation));
    if (imaginary_speed != nullptr)
      fluid.wavenumber += 2. * pi * frequency / Complex(speed, stencil.apply(*imaginary_speed)) -
                          fluid.wavenumber.real();
    if (imaginary_density != nullptr)
      fluid.density.imag(stencil.apply(*imaginary_density));
    return fluid;
  }

  bool varies_along(const unsigned int coordinate) const override
  {
    return grid.has_axis(coordinate) || ExpressionMedium::varies_along(coordinate);
  }

  bool changes_shape_with_frequency() const override
  {
    return grid.has_axis(TableGrid::frequency_coordinate) ||
           ExpressionMedium::changes_shape_with_frequency();
  }

  std::string warning(const Point &position, double) const override
  {
    return grid.is_below_deepest_row(position)
               ? table.path + " ends above the bottom. Its last values hold from there down."
               : "";
  }

  void check_fit(const Point &position, const double model_size) const override
  {
    if (!grid.covers(position, coverage_slack * model_size))
      throw InputError(table.path + " does not reach " + format_point(position) +
                       " m, which is in its region.");
  }

private:
  struct Property
  {
    const std::vector<double> *column;
    std::optional<MaterialProperty> formula;
  };

  /// Null if the table has none.
  const std::vector<double> *column(const std::string &name, const Sign sign) const
  {
    if (!table.has(name))
      return nullptr;
    const std::vector<double> &values = table[name];
    const char *const advice =
        name.rfind("imaginary", 0) == 0
            ? " With exp(+iωt), losses make the sound speed's imaginary part "
              "positive and the density's negative."
            : "";
    for (std::size_t row = 0; row < values.size(); ++row)
      if (!MaterialProperty::has_sign(values[row], sign))
        table.fail(row, "the " + name + " cannot be " + format_number(values[row]) + "." + advice);
    return &values;
  }

  Property find(const ParameterSection &parameters, const std::string &key, const Sign sign)
  {
    const std::string name = lower_case(key);
    if (table.has(name) && parameters.is_set(key))
      parameters.fail(key, "the table gives this too. Remove the key or the column.");
    if (table.has(name))
      return {column(name, sign), {}};
    if (parameters.text(key).empty())
      parameters.fail(key, "this key needs a value, since " + table.path + " has no such column." +
                               unrecognised_columns(table));
    return {nullptr, read(parameters, key, sign)};
  }

  bool attenuation_is_in(const std::string &unit) const
  {
    return table.has("attenuation") && table.headings.at("attenuation").unit == unit;
  }

  CsvTable table;
  TableGrid grid;
  Property sound_speed;
  Property density;
  Property attenuation;
  const std::vector<double> *imaginary_speed;
  const std::vector<double> *imaginary_density;
  bool is_per_hertz;
  bool is_per_wavelength;
};

AMPHASE_REGISTER(Medium, TableMedium, "table",
                 "A fluid from a table: against one coordinate or frequency, or on a full grid of "
                 "them. Interpolated linearly.");
} // namespace
} // namespace amphase
