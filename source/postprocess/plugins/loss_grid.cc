#include "field/value_errors.h"
#include "geometry/strata/strata.h"
#include "postprocess/errors/error_bars.h"
#include "postprocess/files/tables.h"
#include "postprocess/sampling/extent.h"
#include "postprocess/sampling/transmission_loss.h"

#include <amphase/base/registry.h>

namespace amphase::postprocess
{
namespace
{
/// A sweep keeps each frequency's grid in memory.
constexpr double most_points = 4e6;
constexpr std::array<double, 2> usual_counts{{300., 100.}};

class LossGrid : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Loss grid", "",
               "How many ranges and heights transmission_loss.csv has, spread over the mesh, for a "
               "model that one point source drives. `0, 0` for none. By default `300, 100` for "
               "strata, and otherwise none.");
  }

  LossGrid(const ParameterSection &parameters, const Context &context)
      : directory(context.directory)
  {
    if (!parameters.is_set("Loss grid"))
    {
      counts = Strata::of(context.geometry) != nullptr ? usual_counts : counts;
      return;
    }
    const std::vector<double> given = parameters.numbers("Loss grid");
    const auto is_count = [](const double count)
    { return count >= 0. && count == std::floor(count); };
    if (given.size() != 2 || !is_count(given[0]) || !is_count(given[1]) ||
        std::max(given[0], 1.) * std::max(given[1], 1.) > most_points)
      parameters.fail("Loss grid", "give two whole numbers, for at most 4 million points.");
    counts = {{given[0], given[1]}};
    if (counts[0] * counts[1] > 0. &&
        (context.dimension == Dimension::spatial || context.model.sources.empty() ||
         (context.model.sources.size() > 1 && context.model.load_cases.empty())))
      parameters.fail("Loss grid", "it needs one point source, in 2D or axisymmetric.");
  }

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    if (counts[0] * counts[1] == 0. || field.section() || transmission_losses(field, {0.}).empty())
      return;
    const Box extent = extent_of(field);
    const Point sides = extent.upper - extent.lower;
    std::vector<Point> points;
    for (unsigned int row = 0; row < counts[1]; ++row)
      for (unsigned int column = 0; column < counts[0]; ++column)
        points.emplace_back(extent.lower[0] + sides[0] * (column + 0.5) / counts[0],
                            extent.upper[1] - sides[1] * (row + 0.5) / counts[1]);
    UncertainValues pressures{pressures_at(field, points, PressurePart::total), {}};
    pressures.errors = errors_of_pressures(field, points, PressurePart::total, pressures.values);
    const std::vector<double> losses = transmission_losses(field, pressures.values);
    if (!field.description().communicator.is_root())
      return;
    Table table{{"x", "y", loss_column}, {}};
    for (std::size_t i = 0; i < points.size(); ++i)
      table.values.insert(table.values.end(), {points[i][0], points[i][1], losses[i]});
    append_column(table, error_column, errors_in_decibels(pressures));
    result.tables["loss grid"] = std::move(table);
  }

  void write(const Results &results) const override
  {
    write_tables(directory + "/transmission_loss.csv", results, "loss grid");
  }

private:
  std::string directory;
  std::array<double, 2> counts{};
};
} // namespace

AMPHASE_REGISTER(Postprocessor, LossGrid, "loss grid",
                 "The transmission loss on a grid of ranges and heights.");
} // namespace amphase::postprocess
