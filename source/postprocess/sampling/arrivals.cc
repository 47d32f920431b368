#include "postprocess/sampling/arrivals.h"

#include "base/sum_over_ranks.h"
#include "field/field_view.h"
#include "model/azimuth/harmonic.h"
#include "postprocess/acoustics.h"

namespace amphase::postprocess
{
namespace
{
class ArrivalView : public FieldView
{
public:
  ArrivalView(const Field &sum, const std::size_t index)
      : FieldView({std::shared_ptr<const Field>(), &sum}), index(index)
  {
    about.model.incident_wave = nullptr;
  }

  FieldValue value(const Location &at) const override
  {
    const ArrivalValue own = arrival(index, at);
    FieldValue value;
    value.total.pressure = value.scattered.pressure = own.pressure;
    value.phase = own.phase;
    return value;
  }

private:
  std::size_t index;
};
} // namespace

std::shared_ptr<const Field> arrival_of(const Field &field, const std::size_t index)
{
  return std::make_shared<ArrivalView>(field, index);
}

Table arrival_table(const Field &field, const std::vector<Point> &points,
                    const double reference_pressure)
{
  const Communicator &communicator = field.description().communicator;
  const std::size_t count = field.arrival_names().size();
  std::vector<ArrivalValue> sums(points.size() * count);
  std::vector<double> finders(points.size());
  communicator.fail_together(
      [&]
      {
        for (std::size_t i = 0; i < points.size(); ++i)
          if (const std::optional<Location> location =
                  field.locate(in_model_coordinates(points[i], field.description().dimension)))
          {
            finders[i] = 1.;
            for (std::size_t a = 0; a < count; ++a)
              sums[i * count + a] = field.arrival(a, *location);
          }
      });
  communicator.sum(finders);
  sum_over_ranks(communicator, sums);

  Table table{{"x", "y", "z", "arrival", "real", "imag", "spl_db", "travel_time"}, {}};
  for (std::size_t row = 0; row < sums.size() && communicator.is_root(); ++row)
  {
    const Point &point = points[row / count];
    const double share = finders[row / count] > 0. ? 1. / finders[row / count] : no_value;
    const Complex pressure = share * sums[row].pressure;
    table.values.insert(table.values.end(),
                        {point[0], point[1], point[2], static_cast<double>(row % count + 1),
                         pressure.real(), pressure.imag(),
                         pressure_level(std::abs(pressure), reference_pressure),
                         share * sums[row].travel_time});
  }
  return table;
}
} // namespace amphase::postprocess
