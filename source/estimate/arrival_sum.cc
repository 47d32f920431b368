#include "estimate/arrival_sum.h"

#include "base/activity.h"
#include "base/roll_call.h"
#include "estimate/goal/goal_values.h"
#include "estimate/norms.h"
#include "field/estimated_field.h"
#include "field/exterior/faces.h"
#include "field/field_of_waves.h"
#include "field/wave_copy.h"
#include "mesh/locator.h"
#include "mesh/mapping.h"

#include <deal.II/base/mpi.h>

#include <boost/serialization/vector.hpp>

namespace amphase
{
namespace
{
/// Of the accuracy: how far the frame's cells may lie from their charts, as a phase and in size.
constexpr double mapping_share = 0.05;
/// The frame's cells are split until they are at most this much longer than any arrival's there.
/// They only carry the outputs, and each of their points is looked up in every arrival.
constexpr double coarser_by = 2.5;
constexpr double norm_samples = 20000.;
constexpr double fewest_samples_in_cell = 2.;
/// In cell sizes. A source's square is barely integrable, so a sample this near must not count.
constexpr double source_clearance = 0.05;

/// The points of an additive recurrence, which fall in step with no wave and no polynomial.
Point spread_point(const double index, const unsigned int dim)
{
  const Point steps(0.7548776662466927, 0.5698402909980532, 0.4142135623730951);
  Point unit;
  for (unsigned int d = 0; d < dim; ++d)
    unit[d] = std::fmod(0.5 + index * steps[d], 1.);
  return unit;
}

/// Squared L2 norms, without the incident wave.
struct SampledNorms
{
  double pressure = 0.;
  double difference = 0.;
  double exact = 0.;
  double true_error = 0.;
  /// For each cell, its part of the difference.
  std::vector<double> differences;
};

SampledNorms sample_norms(const Field &field, const Field &richer, const Mesh &frame)
{
  const Field::Description &about = field.description();
  const Cells &cells = frame.cells();
  const double count =
      std::max(fewest_samples_in_cell,
               std::ceil(norm_samples / static_cast<double>(frame.total_cell_count())));
  std::vector<double> sums(4);
  std::vector<double> differences(cells.size());
  const auto add = [&](const Location &location)
  {
    const Placement placement = field.placement(location);
    for (const PointSource &source : about.model.sources)
      if (length(placement.position - source.position) <
          source_clearance * cells[location.cell].size())
        return;
    const double weight = volume_element(placement, about.dimension) / count;
    const Complex value = field.value(location).scattered.pressure;
    const double difference = weight * std::norm(richer.value(location).scattered.pressure - value);
    const Complex exact = about.model.exact_solution
                              ? about.model.exact_solution(placement.position, about.frequency)
                              : value;
    differences[location.cell] += difference;
    sums[0] += weight * std::norm(value);
    sums[1] += difference;
    sums[2] += weight * std::norm(exact);
    sums[3] += weight * std::norm(exact - value);
  };
  about.communicator.fail_together(
      [&]
      {
        for (std::size_t c = 0; c < cells.size(); ++c)
        {
          const CellKey &key = cells[c].key;
          const double first =
              count * (key.coarse + 3. * key.offset[0] + 7. * key.offset[1] + 11. * key.offset[2]);
          for (unsigned int i = 0; i < count; ++i)
            add({c, spread_point(first + i, coordinate_count(about.dimension))});
        }
      });
  about.communicator.sum(sums);
  return {sums[0], sums[1], sums[2], sums[3], std::move(differences)};
}

/// The arrivals' errors are independent, so they add in squares. What each has in proportion to
/// itself stays where they cancel.
Uncertainty combined(const std::vector<Arrival> &arrivals, const double level)
{
  Uncertainty sum;
  double shared = 0.;
  double levels = 0.;
  double safeties = 0.;
  for (const Arrival &arrival : arrivals)
  {
    const Uncertainty &own = *arrival.field->uncertainty();
    levels += arrival.level;
    safeties += arrival.level * own.safety;
    shared = std::hypot(shared, arrival.level * own.shared_error,
                        arrival.level * arrival.inherited_error);
    sum.lost_pressure = std::hypot(sum.lost_pressure, own.lost_pressure);
    sum.feature_pressure = std::hypot(sum.feature_pressure, own.feature_pressure);
  }
  sum.safety = levels > 0. ? safeties / levels : 1.;
  sum.shared_error = relative(shared * shared, level * level);
  sum.feature_pressure = std::hypot(sum.feature_pressure, shared);
  return sum;
}

struct Spot
{
  Point centre;
  double size = 0.;

  template <typename Archive>
  void serialize(Archive &archive, unsigned int)
  {
    archive &centre[0] & centre[1] & centre[2] & size;
  }
};

/// Those of all ranks' spots that may lie in this rank's cells. Collective.
std::vector<Spot> spots_near(const Cells &cells, const std::vector<Spot> &own,
                             const Communicator &communicator)
{
  const std::vector<Box> boxes = communicator.all_gather(std::vector{box_round(cells)});
  std::map<unsigned int, std::vector<Spot>> parcels;
  for (unsigned int rank = 0; rank < boxes.size(); ++rank)
    for (const Spot &spot : own)
      if (boxes[rank].contains(spot.centre))
        parcels[rank].push_back(spot);
  answer_roll_call(communicator);
  std::vector<Spot> near;
  for (const auto &[rank, parcel] :
       dealii::Utilities::MPI::some_to_some(communicator.raw(), parcels))
    near.insert(near.end(), parcel.begin(), parcel.end());
  return near;
}
} // namespace

ArrivalSum::ArrivalSum(const SolverInput &input, const CoarseMesh &mesh, const double frequency)
    : input(input), problem(std::make_shared<Problem>(input.model, mesh, frequency)),
      frame(input.communicator, std::make_shared<CoarseMesh>(mesh), problem->solid_regions(),
            {mapping_share * input.accuracy() / problem->largest_wavenumber,
             mapping_share * input.accuracy()},
            1),
      load(input.communicator, problem, mesh, frame.cells(), input.settings.tolerance, {})
{
}

double ArrivalSum::volume() const
{
  double sum = 0.;
  for (const Cell &cell : frame.cells())
    sum += frame_of(map_point(cell, problem->dim, unit_middle(problem->dim)), problem->dimension)
               .volume;
  return input.communicator.sum(sum);
}

void ArrivalSum::follow(const std::vector<Arrival> &arrivals)
{
  const Communicator &communicator = input.communicator;
  std::vector<Spot> spots;
  double most_cells = 0.;
  for (const Arrival &arrival : arrivals)
  {
    const Cells &cells = *wave_of(*arrival.field).space->cells;
    for (const std::size_t c : cells.in(Zone::fluid))
      spots.push_back({cells[c].centre, cells[c].size()});
    most_cells = std::max(most_cells, communicator.sum(static_cast<double>(cells.size())));
  }
  for (;;)
  {
    const Locator locator(frame.cells(), problem->dimension);
    std::vector<Mark> marks(frame.cells().size(), Mark::keep);
    for (const Spot &spot : spots_near(frame.cells(), spots, communicator))
      for (const Location &location : locator.find(spot.centre))
        if (frame.cells()[location.cell].size() > coarser_by * spot.size)
          marks[location.cell] = Mark::refine;
    const double added =
        (std::pow(2., problem->dim) - 1.) *
        communicator.sum(static_cast<double>(std::count(marks.begin(), marks.end(), Mark::refine)));
    if (added == 0. || static_cast<double>(frame.total_cell_count()) + added > most_cells)
      return;
    frame.adapt(marks);
  }
}

ArrivalSum::Result ArrivalSum::add(const std::vector<Arrival> &arrivals, const double left_out)
{
  const Activity activity("adding up the arrivals");
  follow(arrivals);
  const std::shared_ptr<const Space> space = frame.space();
  std::vector<Wave> waves{Wave::at_rest(Formulation::pressure, problem,
                                        std::make_shared<Load>(load.without_known_field()), space,
                                        std::vector<double>(space->node_count))};
  std::vector<Wave> richer_waves = waves;
  std::vector<std::string> names;
  for (const Arrival &arrival : arrivals)
  {
    names.push_back(arrival.name);
    waves.push_back(wave_of(*arrival.field));
    richer_waves.push_back(wave_of(*arrival.field->uncertainty()->richer));
  }
  const Settings &settings = input.settings;
  const std::shared_ptr<const Field> field =
      sum_of(std::move(waves), load, settings.tolerance, names);
  const std::shared_ptr<const Field> richer =
      sum_of(std::move(richer_waves), load, settings.tolerance, names);

  SampledNorms norms = sample_norms(*field, *richer, frame);
  const double level = std::sqrt(norms.pressure / volume());
  Uncertainty solved = combined(arrivals, level);
  solved.richer = richer;
  Uncertainty whole = solved;
  whole.lost_pressure = std::hypot(solved.lost_pressure, left_out);
  whole.lost_share = relative(std::pow(whole.lost_pressure, 2), level * level);

  Result result;
  if (settings.goal.kind == Goal::Kind::field)
  {
    result.error_per_pascal = level > 0. ? 1. / level : 0.;
    result.error_of_arrivals =
        std::hypot(solved.safety * relative(norms.difference, norms.pressure), solved.shared_error,
                   solved.lost_pressure * result.error_per_pascal);
    result.error = std::hypot(result.error_of_arrivals, left_out * result.error_per_pascal);
  }
  else
    for (const GoalValue &value : values_of(settings.goal, *field, *richer))
      if (value.scale > 0.)
      {
        result.error = std::max(result.error, value.error(whole) / value.scale);
        result.error_of_arrivals =
            std::max(result.error_of_arrivals, value.error(solved) / value.scale);
        result.error_per_pascal =
            std::max(result.error_per_pascal, value.stray_share / value.scale);
      }
  if (input.model.exact_solution)
    result.true_error = relative(norms.true_error, norms.exact);
  for (double &share : norms.differences)
    share = std::pow(result.error * relative(share, norms.difference), 2);
  result.field = with_estimate(field, settings.goal, norms.differences, whole);
  return result;
}
} // namespace amphase
