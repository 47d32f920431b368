// Times one solve on a given mesh, with no error estimate, as the benchmark's rivals are timed.
//
//   one_solve adapt CASE MESH                 refines to the case's tolerance and stores the mesh
//   one_solve stored CASE MESH POINTS         solves on a stored mesh, with no guess
//   one_solve waves CASE PHASE POINTS [SIDE]  solves on cells of at most PHASE radians, graded to
//                                             the corners of a square of that side
//   one_solve estimate CASE MESH              solves on a stored mesh, and estimates the error
//
// All take the case's highest frequency. `estimate` prints the unknowns, the seconds of the solve
// and of the estimate, and by how many bytes the peak memory has grown after each. Any other solve
// prints its counts, then the pressure at the points, which come as "x y z" lines.

#include "application/parameters/case.h"
#include "base/input_file.h"
#include "base/stopwatch.h"
#include "control/adaptive_solve.h"
#include "control/first_plan.h"
#include "discretization/mesh_solve.h"
#include "discretization/stored_start.h"
#include "estimate/estimate.h"
#include "field/field_of_waves.h"

#include <amphase/base/error.h>

#include <deal.II/base/mpi.h>

#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <iostream>

namespace amphase
{
namespace
{
void resolve_waves(Discretization &discretization, const double phase, const double side)
{
  const Problem &problem = *discretization.problem();
  discretization.split_while(
      [&](const Cell &cell)
      {
        const Point folded(std::abs(cell.centre[0]), std::abs(cell.centre[1]));
        const double size =
            cell.size() * problem.medium(cell.region, cell.centre).wavenumber.real();
        const bool is_at_corner =
            side > 0. && length(folded - Point(side / 2., side / 2.)) < cell.size();
        return size > (is_at_corner ? phase / 8. : phase);
      });
}

void print_pressures(const Field &field, const std::string &path)
{
  std::ifstream points(path);
  std::vector<double> sums;
  for (Point x; points >> x[0] >> x[1] >> x[2];)
  {
    const std::optional<Location> location = field.locate(x);
    const Complex pressure = location ? field.value(*location).scattered.pressure : 0.;
    sums.insert(sums.end(), {pressure.real(), pressure.imag(), location ? 1. : 0.});
  }
  field.description().communicator.sum(sums);
  for (std::size_t i = 0; i < sums.size() && field.description().communicator.is_root(); i += 3)
    std::cout << sums[i] / sums[i + 2] << ' ' << sums[i + 1] / sums[i + 2] << '\n';
}

/// A stored mesh comes with the carrier that was made on its coarse mesh, which must be paid for.
double carrier_seconds(const Discretization &stored)
{
  Discretization discretization(stored.input(), stored.plan(), stored.problem()->frequency);
  const Stopwatch stopwatch;
  prepare_system(discretization);
  return stopwatch.seconds();
}

void time_solve(Discretization &discretization, const std::string &points)
{
  const Communicator &world = discretization.input().communicator;
  const double before = discretization.carrier() ? carrier_seconds(discretization) : 0.;
  const Stopwatch stopwatch;
  const MeshSolution solution = solve_on_mesh(discretization);
  const double seconds = world.max(before + stopwatch.seconds());
  if (!solution.is_solved || solution.wave.formulation != discretization.plan().formulation)
    throw SolverError("The solve failed.");
  if (world.is_root())
    std::cout << seconds << ' ' << solution.cycle.unknowns << ' ' << solution.cycle.longest_gmres
              << '\n';
  print_pressures(*field_of(solution.wave, discretization.input().settings.tolerance), points);
}

/// In bytes, over all ranks.
double peak_memory(const Communicator &world)
{
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return world.sum(1024. * static_cast<double>(usage.ru_maxrss));
}

void time_estimate(const SolverInput &input, const std::string &stored_mesh)
{
  const Communicator &world = input.communicator;
  const double at_start = peak_memory(world);
  const std::unique_ptr<Discretization> discretization = restore_start(input, stored_mesh);
  const Stopwatch stopwatch;
  MeshSolution solution = solve_on_mesh(*discretization);
  const double solve_seconds = world.max(stopwatch.seconds());
  const double after_solve = peak_memory(world);
  if (!solution.is_solved || !estimate_error(*discretization, solution).uncertainty)
    throw SolverError("The solve or its estimate failed.");
  const double estimate_seconds = world.max(stopwatch.seconds()) - solve_seconds;
  const double after_estimate = peak_memory(world);
  if (world.is_root())
    std::cout << solution.cycle.unknowns << ' ' << solve_seconds << ' ' << estimate_seconds << ' '
              << after_solve - at_start << ' ' << after_estimate - at_start << '\n';
}

void run(const std::vector<std::string> &arguments)
{
  const Communicator world(MPI_COMM_WORLD);
  const Case the_case(world, arguments.at(1), {});
  const double frequency =
      *std::max_element(the_case.frequencies.begin(), the_case.frequencies.end());
  const SolverInput input =
      SolverInput::checked(world, the_case.geometry, the_case.model, the_case.settings);
  std::unique_ptr<Discretization> discretization;
  if (arguments.at(0) == "adapt")
  {
    solve_adaptively(
        input, frequency, [](const std::string &) {}, discretization);
    const std::string text = store_start(*discretization);
    if (world.is_root())
      std::ofstream(arguments.at(2)) << text;
    return;
  }
  if (arguments.at(0) == "estimate")
    return time_estimate(input, read_file(arguments.at(2)).contents);
  if (arguments.at(0) == "stored")
    discretization = restore_start(input, read_file(arguments.at(2)).contents);
  else
  {
    discretization =
        std::make_unique<Discretization>(input, first_plan(input, frequency), frequency);
    resolve_waves(*discretization, std::stod(arguments.at(2)),
                  arguments.size() > 4 ? std::stod(arguments[4]) : 0.);
  }
  time_solve(*discretization, arguments.at(3));
}
} // namespace
} // namespace amphase

int main(int argc, char **argv)
{
  try
  {
    const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, 1);
    amphase::run({argv + 1, argv + argc});
  }
  catch (const std::exception &error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
