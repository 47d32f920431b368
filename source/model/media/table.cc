#include "base/text.h"
#include "model/media/material_property.h"
#include "model/tables/grid.h"
#include "model/tables/tabulated.h"

#include <amphase/base/registry.h>

#include <optional>

namespace amphase
{
namespace
{
CsvTable read_table(const ParameterSection &parameters, const Dimension dimension)
{
  std::vector<CsvColumn> columns = Grid::columns(dimension);
  columns.push_back(
      {{"sound speed", "c", "speed", "speed of sound", "sound velocity"}, "m/s", false});
  columns.push_back({{"density", "rho"}, "kg/m^3", false});
  columns.push_back({{"attenuation", "alpha"}, "dB/m", false});
  CsvTable table = read_csv(parameters.file("Table file"), columns);
  if (!table.has_header ||
      !(table.has("sound speed") || table.has("density") || table.has("attenuation")))
    throw InputError(table.path + " needs a header that names its coordinates (x, y, z or depth) "
                                  "and its values (sound speed, density or attenuation).");
  return table;
}

class TableMedium : public ExpressionMedium, public Tabulated
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Table file", "",
               "A CSV file with one or more of the columns x, y, z and depth, and one or more of "
               "sound speed, density and attenuation.");
    schema.add("Sound speed", "", "In m/s, if the table has none. An expression.");
    schema.add("Density", "", "In kg/m³, if the table has none. An expression.");
    schema.add("Attenuation", "0", "In dB/m, if the table has none. An expression.");
  }

  TableMedium(const ParameterSection &parameters, const Context &context)
      : table(read_table(parameters, context.dimension)), grid(table, context.dimension),
        sound_speed(find(parameters, "Sound speed", MaterialProperty::Sign::positive)),
        density(find(parameters, "Density", MaterialProperty::Sign::positive)),
        attenuation(find(parameters, "Attenuation", MaterialProperty::Sign::not_negative))
  {
  }

  MediumValue at(const Point &position, const double frequency) const override
  {
    const auto value = [&](const Property &property)
    {
      return property.formula ? (*property.formula)(position, frequency)
                              : grid.interpolate(property.column, position);
    };
    return fluid_value(frequency, value(sound_speed), value(density), value(attenuation));
  }

  bool is_uniform() const override { return false; }

  void check_fit(const Point &position, const double model_size) const override
  {
    if (!grid.covers(position, 1e-4 * model_size))
      throw InputError(table.path + " does not reach " + format_point(position) +
                       " m, which is in its region.");
  }

private:
  struct Property
  {
    std::vector<double> column;
    std::optional<MaterialProperty> formula;
  };

  Property find(const ParameterSection &parameters, const std::string &key,
                const MaterialProperty::Sign sign)
  {
    const std::string name = lower_case(key);
    if (!table.has(name))
      return {{}, read(parameters, key, sign)};
    if (parameters.is_set(key))
      parameters.fail(key, "the table gives this too.");
    const std::vector<double> &column = table[name];
    for (std::size_t row = 0; row < column.size(); ++row)
      if (column[row] < 0. || (column[row] == 0. && sign == MaterialProperty::Sign::positive))
        table.fail(row, "the " + name + " cannot be " + format_number(column[row]) + ".");
    return {column, {}};
  }

  CsvTable table;
  Grid grid;
  Property sound_speed;
  Property density;
  Property attenuation;
};

AMPHASE_REGISTER(
    Medium, TableMedium, "table",
    "A fluid from a table: a profile along one coordinate, or a full grid. Interpolated linearly.");
} // namespace
} // namespace amphase
