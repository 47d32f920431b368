#include "control/arrivals/series.h"

#include "base/stopwatch.h"
#include "base/text.h"
#include "control/adaptive_solve.h"
#include "estimate/arrival_sum.h"
#include "field/arriving_wave.h"
#include "field/field_of_waves.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
constexpr unsigned int most_passes = 5;
/// Of the tolerance: what a pass aims at, what its arrivals may have, and what those left out may.
constexpr double aim = 0.6;
constexpr double share_for_arrivals = 0.9;
constexpr double share_for_rest = 0.3;
/// Of a goal's dynamic range: what the first pass allows for, before the weak values are known.
constexpr double share_of_range = 0.5;
/// Above this an arrival's estimate says too little.
constexpr double loosest_tolerance = 0.1;
/// An echo's datum is the richer wave's, which keeps about this share of the difference.
constexpr double share_kept_by_richer = 0.3;
/// Of an echo's tolerance: kinks in its datum that are not worth a finer quadrature.
constexpr double share_for_kinks = 0.2;
/// Of the model's diagonal: how far an echo goes in it.
constexpr double mean_path = 0.5;
/// The echoes of an echo that is left out add to it.
constexpr double factor_for_descendants = 1.3;
constexpr std::size_t samples_on_reflector = 1000;
/// No arrival is given less room.
constexpr double fewest_unknowns = 10000.;

/// The family, and then each reflector that the wave has met.
using Path = std::vector<std::size_t>;

/// A wave on a reflector, and the echo that it would send out.
struct Contact
{
  std::size_t reflector = 0;
  std::shared_ptr<const ArrivingWave> wave;
  /// The echo's pressure: in the root mean square over the fluid, and at most.
  double level = 0.;
  double peak = 0.;
  double error = 0.;
};

struct Solved
{
  Arrival arrival;
  SolveReport report;
  std::vector<Contact> contacts;

  double error() const { return report.cycles.back().estimated_error; }
};

class Series
{
public:
  Series(const SolverInput &input, const Scene &scene, const double frequency,
         const Solver::Log &log, const std::optional<double> worthwhile_unknowns)
      : input(input), scene(scene), frequency(frequency), log(log),
        worthwhile_unknowns(worthwhile_unknowns), sum(input, scene.mesh(), frequency),
        volume(sum.volume())
  {
  }

  Solution run()
  {
    const double tolerance = input.settings.tolerance;
    accuracy = share_for_arrivals * tolerance *
               std::pow(input.field_tolerance() / tolerance, share_of_range);
    Solution solution;
    SolveReport &report = solution.report;
    for (unsigned int pass = 0; pass < most_passes && solve_what_matters(); ++pass)
    {
      std::vector<Arrival> arrivals;
      for (const Path &path : order)
        arrivals.push_back(solved.at(path).arrival);
      const ArrivalSum::Result result = sum.add(arrivals, left_out);
      solution.field = result.field;
      report.cycles.push_back(cycle_of(result));
      log("The sum of " + std::to_string(order.size()) + " arrivals has " +
          std::to_string(report.cycles.back().unknowns) + " unknowns, and an estimated error of " +
          format_percent(result.error) + ".");
      report.converged = result.error <= tolerance;
      if (report.converged)
        break;
      if (result.error_of_arrivals > share_for_arrivals * tolerance)
        accuracy *= aim * tolerance / result.error_of_arrivals;
      if (const double allowed = share_for_rest * tolerance / result.error_per_pascal;
          left_out > allowed)
        faintest = std::min(faintest.value_or(left_out), left_out) * aim * allowed / left_out;
    }
    conclude(report);
    return solution;
  }

private:
  /// False if there was nothing new to solve.
  bool solve_what_matters()
  {
    has_changed = false;
    is_cut_short = false;
    order.clear();
    double square = 0.;
    for (std::size_t f = 0; f < scene.families().size(); ++f)
    {
      const Solved &direct = update({f}, accuracy, nullptr);
      square += std::pow(direct.arrival.level, 2);
      for (const Contact &contact : direct.contacts)
        square += std::pow(contact.level, 2);
    }
    const double loudest = std::sqrt(square);
    const double threshold = faintest.value_or(share_for_rest * accuracy * loudest);

    left_out = 0.;
    for (std::size_t next = 0; next < order.size(); ++next)
      for (const Contact &contact : solved.at(order[next]).contacts)
      {
        Path path = order[next];
        path.push_back(contact.reflector);
        const double stray =
            input.settings.goal.kind == Goal::Kind::field ? contact.level : contact.peak;
        const bool matters = stray > threshold || solved.count(path) > 0;
        if (matters && order.size() < most_arrivals)
          // Equal errors in all would cost more, since the strong ones' are the dear ones.
          update(path, accuracy * std::sqrt(std::max(1., loudest / contact.level)), &contact);
        else
        {
          is_cut_short = is_cut_short || matters;
          left_out = std::hypot(left_out, factor_for_descendants * stray);
        }
      }
    return has_changed;
  }

  /// Solves an arrival unless it is there and good enough. `contact` is null for a direct one.
  const Solved &update(const Path &path, double tolerance, const Contact *contact)
  {
    tolerance = std::min(tolerance, loosest_tolerance);
    order.push_back(path);
    const double inherited = contact != nullptr ? contact->error : 0.;
    if (const auto known = solved.find(path); known != solved.end())
    {
      const Solved &old = known->second;
      const bool has_better_datum =
          old.arrival.inherited_error > std::max(aim * tolerance, inherited / aim);
      if (!old.report.converged || (old.error() <= tolerance && !has_better_datum))
        return old;
      solved.erase(known);
    }
    has_changed = true;
    const Scene::Family &family = scene.families()[path[0]];
    Solved own;
    own.arrival.name = name_of_path(path);
    own.arrival.inherited_error = inherited;
    SolverInput part = input;
    input.communicator.fail_together(
        [&]
        {
          part =
              contact == nullptr
                  ? scene.direct(family)
                  : scene.echo(family, contact->reflector,
                               [&](const std::shared_ptr<const BoundaryCondition> &wall) {
                                 return answering(wall, contact->wave, share_for_kinks * tolerance);
                               });
        });
    solve(std::move(part), tolerance, own);
    for (const std::size_t reflector : family.reflectors)
      if (reflector != (contact != nullptr ? path.back() : family.host))
        own.contacts.push_back(contact_with(reflector, own.arrival));
    return solved.emplace(path, std::move(own)).first->second;
  }

  void solve(SolverInput part, const double tolerance, Solved &own) const
  {
    Settings &settings = part.settings;
    settings.tolerance = tolerance;
    settings.goal = Goal();
    // The carrier hands the phase on, and gives the travel times.
    if (settings.formulation == Formulation::automatic)
      settings.formulation = Formulation::envelope;
    const double room = static_cast<double>(settings.maximum_unknowns) - unknowns();
    settings.maximum_unknowns = static_cast<unsigned long>(
        std::max(fewest_unknowns, std::min(room, worthwhile_unknowns.value_or(room))));

    log("Arrival " + in_quotes(own.arrival.name) + ", to " + format_percent(tolerance, 2) + ":");
    std::unique_ptr<Discretization> discretization;
    const Solution solution = solve_adaptively(part, frequency, log, discretization);
    own.report = solution.report;
    own.arrival.field = solution.field;
    const Uncertainty *known = solution.field->uncertainty();
    if (known == nullptr ||
        (worthwhile_unknowns && !own.report.converged && own.error() > gross_error))
      throw SolverError(failure_of(own));
    const Comparison norms = compare(wave_of(*solution.field), wave_of(*known->richer));
    own.arrival.level = std::sqrt(norms.pressure / norms.volume);
  }

  Contact contact_with(const std::size_t index, const Arrival &arrival) const
  {
    const Reflector &reflector = scene.reflectors()[index];
    const Box near = box_round(reflector.faces);
    const Uncertainty &known = *arrival.field->uncertainty();
    const ArrivingWave plain(wave_of(*arrival.field), near);
    Contact contact{index, std::make_shared<ArrivingWave>(wave_of(*known.richer), near)};
    double square = 0.;
    double difference = 0.;
    input.communicator.fail_together(
        [&]
        {
          for (const SurfaceSample &sample : sample_faces(reflector.faces, samples_on_reflector))
          {
            const Complex pressure = contact.wave->at(sample.position).pressure;
            square += sample.area * std::norm(pressure);
            difference += sample.area * std::norm(pressure - plain.at(sample.position).pressure);
            contact.peak = std::max(contact.peak, std::abs(pressure));
          }
        });
    // The ranks must decide alike, whatever their round-off.
    std::vector<double> agreed{square, difference, contact.peak};
    input.communicator.max(agreed);
    contact.level =
        std::sqrt(agreed[0] * mean_path * wave_of(*arrival.field).problem->diameter / volume);
    contact.peak = agreed[2];
    contact.error =
        std::hypot(share_kept_by_richer * relative(agreed[1], agreed[0]),
                   std::hypot(known.shared_error, known.lost_share), arrival.inherited_error);
    return contact;
  }

  std::string name_of_path(const Path &path) const
  {
    std::string name = scene.families()[path[0]].origin.name;
    for (std::size_t i = 1; i < path.size(); ++i)
      name += " > " + scene.reflectors()[path[i]].name;
    return name;
  }

  static std::string failure_of(const Solved &own)
  {
    return "The arrival " + in_quotes(own.arrival.name) + " missed its tolerance. " +
           own.report.failure;
  }

  double unknowns() const
  {
    double count = 0.;
    for (const auto &entry : solved)
      count += static_cast<double>(entry.second.report.cycles.back().unknowns);
    return count;
  }

  /// The arrivals' last cycles, as one.
  Cycle cycle_of(const ArrivalSum::Result &result)
  {
    Cycle all = solved.at(order.back()).report.cycles.back();
    for (std::size_t i = 0; i + 1 < order.size(); ++i)
    {
      const Cycle &own = solved.at(order[i]).report.cycles.back();
      all.degree = std::max(all.degree, own.degree);
      all.cells += own.cells;
      all.unknowns += own.unknowns;
      all.newton_iterations += own.newton_iterations;
      all.gmres_iterations += own.gmres_iterations;
      all.longest_gmres = std::max(all.longest_gmres, own.longest_gmres);
      all.amg_levels = std::max(all.amg_levels, own.amg_levels);
      all.largest_block = std::max(all.largest_block, own.largest_block);
      all.solve_seconds += own.solve_seconds;
    }
    all.estimated_error = result.error;
    all.true_error = result.true_error;
    all.seconds = input.communicator.max(std::exchange(clock, {}).seconds());
    return all;
  }

  void conclude(SolveReport &report) const
  {
    report.frequency = frequency;
    std::string failure = is_cut_short ? "The echoes do not die out within " +
                                             std::to_string(most_arrivals) + " arrivals."
                                       : "";
    for (const Path &path : order)
    {
      const Solved &own = solved.at(path);
      if (failure.empty() && !own.report.converged)
        failure = failure_of(own);
      for (const std::string &warning : own.report.warnings)
        if (std::find(report.warnings.begin(), report.warnings.end(), warning) ==
            report.warnings.end())
          report.warnings.push_back(warning);
    }
    if (!report.converged)
      report.failure = failure.empty() ? "The sum of the arrivals misses the tolerance." : failure;
  }

  const SolverInput &input;
  const Scene &scene;
  double frequency;
  const Solver::Log &log;
  std::optional<double> worthwhile_unknowns;
  ArrivalSum sum;
  double volume;
  Stopwatch clock;

  /// The tolerance of the strongest arrivals, and the pressure below which echoes are left out.
  double accuracy = 0.;
  std::optional<double> faintest;

  std::map<Path, Solved> solved;
  /// Of the last pass. Each arrival comes after the one that it answers.
  std::vector<Path> order;
  double left_out = 0.;
  bool has_changed = false;
  bool is_cut_short = false;
};
} // namespace

Solution solve_by_arrivals(const SolverInput &input, const Scene &scene, const double frequency,
                           const Solver::Log &log, const std::optional<double> worthwhile_unknowns)
{
  return Series(input, scene, frequency, log, worthwhile_unknowns).run();
}
} // namespace amphase
