#include "base/activity.h"
#include "control/loads/shared_cycle.h"
#include "control/loads/shared_operator.h"
#include "estimate/orders/order_series.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <deque>

namespace amphase
{
namespace
{
/// Gives every rank the part that one of them has solved. The others' are empty.
void spread(const Communicator &solvers, const Problem &problem, const Mesh &mesh, SolvedPart &part)
{
  const auto spread_order = [&](OrderPart &own, const Space &space)
  {
    own.displacement.resize(problem.has_solids() ? problem.components() : 0);
    for (std::vector<Complex> *nodal : {&own.pressure, &own.layer_defect})
      *nodal = solvers.all_gather(*nodal);
    for (std::vector<Complex> &component : own.displacement)
      component = solvers.all_gather(component);
    if (solvers.any(own.pressure.size() != static_cast<std::size_t>(space.node_count)))
      throw SolverError("The ranks have made different meshes. They need processors of one kind.");
  };
  spread_order(part.own, *mesh.space());
  spread_order(part.richer, *mesh.richer_space());
  auto &[comparison, surplus, skipped] = part.differences;
  comparison =
      solvers.all_gather(surplus.empty() ? std::vector<Comparison>() : std::vector{comparison})
          .at(0);
  surplus = solvers.all_gather(surplus);
  skipped = solvers.all_gather(skipped);
}

class OrderRounds
{
public:
  OrderRounds(Discretization &discretization, const Loads &loads, const Communicator &solvers)
      : discretization(discretization), solvers(solvers)
  {
    for (const std::shared_ptr<const Load> &load : loads)
      series.emplace_back(discretization, load);
    if (!discretization.input().model.aspect_angles.empty())
      survey.emplace(discretization, series[0].radius());
  }

  SharedCycle run()
  {
    for (unsigned int first = 0; is_open(first); first += solvers.size())
      run_round(first);

    const Activity activity("estimating the error");
    SharedCycle cycle;
    const Cycle counts = largest_counts();
    for (OrderSeries &of_load : series)
    {
      OrderSeries::Result result = std::move(of_load).finish();
      MeshSolution &solution = cycle.solutions.emplace_back();
      solution.wave = std::move(result.wave);
      solution.cycle = counts;
      solution.cycle.true_error = result.true_error;
      cycle.estimates.push_back(std::move(result.estimate));
    }
    if (survey)
      cycle.survey = survey->finish(cycle.estimates[0], solvers);
    return cycle;
  }

private:
  struct Task
  {
    OrderSeries *series;
    SolvedPart part;
  };

  bool is_open(const unsigned int order) const
  {
    return (survey && survey->count_open(order) > 0) ||
           !std::all_of(series.begin(), series.end(), std::mem_fn(&OrderSeries::is_complete));
  }

  /// Each rank solves one order, and then all take in all of them.
  void run_round(const unsigned int first)
  {
    std::vector<std::vector<Task>> tasks(solvers.size());
    for (unsigned int rank = 0; rank < tasks.size(); ++rank)
      for (OrderSeries &of_load : series)
        for (const Harmonic &pattern : of_load.patterns(first + rank))
        {
          Task &task = tasks[rank].emplace_back(Task{&of_load, {}});
          task.part.own.harmonic = task.part.richer.harmonic = pattern;
        }
    const std::vector<EchoSurvey::Term> terms =
        solvers.all_gather(solve_order(first + solvers.rank(), tasks[solvers.rank()]));

    const auto aspects = static_cast<long>(terms.size() / tasks.size());
    for (unsigned int rank = 0; rank < tasks.size(); ++rank)
    {
      for (Task &task : tasks[rank])
      {
        spread(solvers, *discretization.problem()->of_order(first + rank), discretization.mesh(),
               task.part);
        task.series->add(std::move(task.part));
      }
      if (survey)
        survey->add(first + rank,
                    {terms.begin() + rank * aspects, terms.begin() + (rank + 1) * aspects});
    }
    for (OrderSeries &of_load : series)
      of_load.close(first + solvers.size() - 1);
  }

  /// Returns the echoes' terms.
  std::vector<EchoSurvey::Term> solve_order(const unsigned int order, std::vector<Task> &tasks)
  {
    const Activity activity("solving the azimuthal orders");
    const std::size_t load_count = tasks.size() + (survey ? survey->count_open(order) : 0);
    std::optional<SharedOperator> shared;
    if (load_count > 0)
      shared.emplace(discretization, order, load_count);
    const auto solve = [&](const Loads &loads, const WaveReceiver &receive)
    {
      if (shared)
        shared->solve(loads, receive);
    };
    Loads loads;
    for (const Task &task : tasks)
      loads.push_back(task.series->load_of(task.part.own.harmonic));
    solve(loads,
          [&](const std::size_t i, Wave wave, Wave richer)
          {
            const Harmonic pattern = tasks[i].part.own.harmonic;
            wave.load = richer.load = std::make_shared<Load>(wave.load->without_known_field());
            tasks[i].part = {OrderPart::of(pattern, wave), OrderPart::of(pattern, richer),
                             Differences::between(wave, richer)};
          });
    std::vector<EchoSurvey::Term> terms =
        survey ? survey->solve(order, solve) : std::vector<EchoSurvey::Term>();
    if (shared)
      own_counts = shared->work().cycle;
    return terms;
  }

  /// Those of the rank that has solved the most unknowns.
  Cycle largest_counts() const
  {
    Cycle counts = own_counts.value_or(Cycle());
    const std::vector<unsigned long> unknowns = solvers.all_gather(std::vector{counts.unknowns});
    const auto owner =
        static_cast<int>(std::max_element(unknowns.begin(), unknowns.end()) - unknowns.begin());
    solvers.broadcast(counts.linear_solver, owner);
    const std::array<unsigned int, 3> work = solvers.all_gather(std::vector{
        std::array{counts.gmres_iterations, counts.longest_gmres, counts.amg_levels}})[owner];
    counts.gmres_iterations = work[0];
    counts.longest_gmres = work[1];
    counts.amg_levels = work[2];
    counts.largest_block = solvers.all_gather(std::vector{counts.largest_block})[owner];
    counts.unknowns = unknowns[owner];
    counts.formulation = Formulation::pressure;
    counts.degree = discretization.mesh().space()->top_degree;
    counts.cells = discretization.mesh().total_cell_count();
    return counts;
  }

  Discretization &discretization;
  Communicator solvers;
  std::deque<OrderSeries> series;
  std::optional<EchoSurvey> survey;
  std::optional<Cycle> own_counts;
};
} // namespace

SharedCycle solve_by_orders(Discretization &discretization, const Loads &loads,
                            const Communicator &solvers)
{
  // Refinement carries it over, also on a rank that gets no order.
  Carrier flat;
  flat.phase.resize(discretization.mesh().space()->node_count);
  discretization.set_carrier(std::move(flat));
  return OrderRounds(discretization, loads, solvers).run();
}
} // namespace amphase
