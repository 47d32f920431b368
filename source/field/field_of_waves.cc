#include "field/field_of_waves.h"

#include "base/text.h"
#include "field/field_view.h"
#include "field/slope_defect.h"
#include "field/wave_copy.h"
#include "field/wave_evaluator.h"
#include "formulation/elasticity.h"
#include "problem/layer_cells.h"

#include <amphase/base/error.h>

#include <deque>

namespace amphase
{
namespace
{
class FieldOfWaves : public Field
{
public:
  FieldOfWaves(std::vector<Wave> given, const Load &whole, const double tolerance,
               std::vector<std::string> names)
      : names(std::move(names)), about{given.at(0).space->communicator,
                                       given[0].problem->dimension,
                                       given[0].problem->frequency,
                                       1,
                                       tolerance,
                                       whole.model(),
                                       whole.surroundings(),
                                       given[0].problem->region_names,
                                       given[0].problem->boundary_names}
  {
    for (Wave &wave : given)
      add(std::move(wave));
    for (const Cell &cell : *waves[0].wave().space->cells)
      field_cells.push_back({cell.region, cell.zone == Zone::solid, lies_in_layer(cell),
                             cell.boundaries, cell.is_wet, cell.key.level});
    for (const PointSource &source : about.model.sources)
      source_power += power_of(source);
  }

  const Description &description() const override { return about; }
  const std::vector<FieldCell> &cells() const override { return field_cells; }
  double point_source_power() const override { return source_power; }
  Placement placement(const Location &location) const override
  {
    return waves[0].placement(location);
  }
  std::optional<Location> locate(const Point &position) const override
  {
    return waves[0].locate(position, Zone::fluid);
  }

  FieldValue value(const Location &location) const override
  {
    FieldValue sum = waves[0].value(location);
    for_further_waves(location,
                      [&](const WaveEvaluator &wave, const Location &there)
                      {
                        const FieldValue part = wave.value(there);
                        sum.total = sum.total + part.total;
                        sum.scattered = sum.scattered + part.scattered;
                        sum.phase += std::arg(sum.total.pressure * std::polar(1., -sum.phase));
                        sum.displacement += part.displacement;
                        for (std::size_t i = 0; i < sum.stress.size(); ++i)
                          sum.stress[i] += part.stress[i];
                      });
    if (const FieldCell &cell = field_cells[location.cell]; cell.is_solid)
      sum.dissipation = elasticity::dissipation(
          sum.stress, *waves[0].wave().problem->solids[cell.region], 2. * pi * about.frequency);
    return sum;
  }

  WaveValue incident_wave(const Point &position) const override
  {
    WaveValue sum;
    for (const WaveEvaluator &wave : waves)
      sum = sum + wave.wave().load->known().incident(position);
    return sum;
  }

  Complex slope_defect(const Location &location, const Point &outward_normal) const override
  {
    Complex sum = waves[0].slope_defect(location, outward_normal);
    for_further_waves(location, [&](const WaveEvaluator &wave, const Location &there)
                      { sum += wave.slope_defect(there, outward_normal); });
    return sum;
  }

  std::vector<std::string> arrival_names() const override { return names; }

  ArrivalValue arrival(const std::size_t index, const Location &location) const override
  {
    if (field_cells[location.cell].is_layer)
      return {};
    const WaveEvaluator &wave = waves.at(waves.size() - names.size() + index);
    const Location there = location_in(wave, placement(location).position, Zone::fluid);
    const Complex pressure = wave.value(there).total.pressure;
    const double carrier = wave.guiding_phase(there);
    return {pressure, carrier + std::arg(pressure * std::polar(1., -carrier)),
            -carrier / wave.wave().problem->angular_frequency};
  }

  const Wave &first_wave() const { return waves[0].wave(); }

private:
  static Location location_in(const WaveEvaluator &wave, const Point &position, const Zone zone)
  {
    const std::optional<Location> there = wave.locate(position, zone);
    if (!there)
      throw SolverError("One of the field's waves has no mesh at " + format_point(position) +
                        " m.");
    return *there;
  }

  void add(Wave wave)
  {
    assert(wave.problem->frequency == about.frequency);
    about.degree = std::max(about.degree, wave.space->top_degree);
    std::vector<Complex> defect = find_slope_defect(wave);
    if (!waves.empty())
      wave = copy_over(box_round(*waves[0].wave().space->cells), std::move(wave), defect);
    waves.emplace_back(std::move(wave), std::move(defect),
                       waves.empty() ? Locator::usual_slack : Locator::widest_slack);
  }

  /// The first wave's layers are its own.
  template <typename Visitor>
  void for_further_waves(const Location &location, const Visitor &visitor) const
  {
    if (waves.size() == 1 || field_cells[location.cell].is_layer)
      return;
    const Point position = placement(location).position;
    for (std::size_t w = 1; w < waves.size(); ++w)
      visitor(waves[w],
              location_in(waves[w], position, first_wave().space->cell(location.cell).zone));
  }

  double power_of(const PointSource &source) const
  {
    std::vector<double> sums(2);
    about.communicator.fail_together(
        [&]
        {
          const std::optional<Location> location = locate(source.position);
          if (!location)
            return;
          Complex pressure = waves[0].pressure_beside(*location, source.position);
          for_further_waves(*location, [&](const WaveEvaluator &wave, const Location &there)
                            { pressure += wave.pressure_beside(there, source.position); });
          sums = {0.5 * std::real(pressure * std::conj(source.volume_velocity)), 1.};
        });
    about.communicator.sum(sums);
    return sums[0] / sums[1];
  }

  std::vector<std::string> names;
  Description about;
  std::deque<WaveEvaluator> waves;
  std::vector<FieldCell> field_cells;
  double source_power = 0.;
};
} // namespace

std::shared_ptr<const Field> sum_of(std::vector<Wave> waves, const Load &whole,
                                    const double tolerance, std::vector<std::string> arrival_names)
{
  return std::make_shared<FieldOfWaves>(std::move(waves), whole, tolerance,
                                        std::move(arrival_names));
}

const Wave &wave_of(const Field &field)
{
  const auto *view = dynamic_cast<const FieldView *>(&field);
  return view != nullptr ? wave_of(view->viewed())
                         : dynamic_cast<const FieldOfWaves &>(field).first_wave();
}
} // namespace amphase
