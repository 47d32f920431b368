#include "control/cross_check.h"

#include "base/text.h"
#include "control/adaptive_solve.h"
#include "estimate/norms.h"
#include "field/exterior/faces.h"

#include <amphase/base/error.h>

#include <random>

namespace amphase
{
namespace
{
/// Each solution may be off by a little more than one.
constexpr double explained_tolerances = 3.;

struct WeightedPressure
{
  Point position;
  double weight;
  Complex pressure;
};

/// Random points of the fluid, about as many on any mesh, on every rank. A fixed rule could fall
/// in step with the waves.
std::vector<WeightedPressure> sample(const Field &field)
{
  constexpr double wanted = 20000.;
  const Field::Description &about = field.description();
  const double per_cell =
      wanted / about.communicator.sum(static_cast<double>(field.cells().size()));
  std::mt19937 random(about.communicator.rank()); // NOLINT(cert-msc32-c,cert-msc51-cpp)
  std::uniform_real_distribution<double> uniform;
  std::vector<WeightedPressure> samples;
  for (std::size_t c = 0; c < field.cells().size(); ++c)
    if (!field.cells()[c].is_layer && !field.cells()[c].is_solid)
      for (auto left = static_cast<int>(per_cell + uniform(random)); left > 0; --left)
      {
        Location location{c, {}};
        for (unsigned int d = 0; d < coordinate_count(about.dimension); ++d)
          location.unit[d] = uniform(random);
        const Placement placement = field.placement(location);
        samples.push_back({placement.position, volume_element(placement, about.dimension),
                           field.value(location).scattered.pressure});
      }
  return about.communicator.all_gather(samples);
}

double relative_difference(const Field &field, const Field &other)
{
  std::vector<double> sums(3);
  for (const WeightedPressure &point : sample(field))
    if (const std::optional<Location> location = other.locate(point.position);
        location && !other.cells()[location->cell].is_solid)
    {
      sums[0] +=
          point.weight * std::norm(other.value(*location).scattered.pressure - point.pressure);
      sums[1] += point.weight * std::norm(point.pressure);
      sums[2] += point.weight;
    }
  field.description().communicator.sum(sums);
  if (!(sums[2] > 0.))
    throw SolverError("The two meshes have no point in common.");
  return relative(sums[0], sums[1]);
}

/// The error in the L2 norm that a converged solution may have. Other goals do not bound it.
double allowed_error(const Field &field, const Settings &settings)
{
  const Uncertainty *known = field.uncertainty();
  if (settings.goal.kind == Goal::Kind::field || known == nullptr)
    return settings.tolerance;
  return std::max(settings.tolerance,
                  std::hypot(known->safety * relative_difference(field, *known->richer),
                             known->shared_error, known->lost_share));
}
} // namespace

void cross_check(const SolverInput &input, const Solver::Log &log, Solution &solution)
{
  SolveReport &report = solution.report;
  SolverInput second = input;
  Settings &settings = second.settings;
  settings.formulation = report.cycles.back().formulation == Formulation::pressure
                             ? Formulation::envelope
                             : Formulation::pressure;
  settings.degree.reset();
  settings.linear_solver = LinearSolverChoice::automatic;
  settings.strategy = RefinementStrategy::adaptive;
  settings.cycles.reset();
  settings.goal = Goal();
  settings.initial_refinements = 0;
  log("Cross-check in the " + name_of(settings.formulation) + " formulation:");

  std::unique_ptr<Discretization> discretization;
  const Solution other = solve_adaptively(second, report.frequency, log, discretization);
  report.cross_check_formulation = settings.formulation;
  const double difference = relative_difference(*solution.field, *other.field);
  report.cross_check_difference = difference;
  if (!other.report.converged)
    report.warnings.push_back("The cross-check missed the tolerance itself. " +
                              other.report.failure);
  else if (report.converged &&
           difference > explained_tolerances * allowed_error(*solution.field, input.settings))
  {
    report.converged = false;
    report.failure = "The cross-check differs by " + format_percent(difference) +
                     ", which the two tolerances do not explain.";
  }
}
} // namespace amphase
