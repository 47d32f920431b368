// A pulsating sphere, solved on the caller's own mesh.

#include <amphase/amphase.h>

#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/grid_generator.h>

#include <iostream>

int main(int argc, char **argv)
try
{
  using namespace amphase;
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, 1);
  const Communicator communicator(MPI_COMM_WORLD);
  const Dimension dimension = Dimension::axisymmetric;

  dealii::parallel::distributed::Triangulation<2> mesh(communicator.raw());
  dealii::GridGenerator::half_hyper_shell(mesh, {}, 0.1, 0.5, 4, true);
  mesh.refine_global(2);

  Model model;
  model.background = create<Medium>("fluid", {dimension}, {{"Sound speed", 343}, {"Density", 1.2}});
  model.boundaries["0"] = create<BoundaryCondition>("pressure", {dimension}, {{"Amplitude", 2}});
  model.boundaries["1"] = create<BoundaryCondition>("spherical", {dimension});
  Settings settings;
  settings.tolerance = 1e-3;

  Solver solver(communicator, geometry_of(mesh, dimension), model, settings);
  const Solution solution = solver.solve(10000.);

  dealii::DoFHandler<2> dofs(mesh);
  dofs.distribute_dofs(dealii::FE_Q<2>(2));
  const NodalField p = interpolate(*solution.field, dofs);
  const double amplitude = p.amplitude.mean_value();
  const double phase = p.phase.mean_value();
  if (communicator.is_root())
    std::cout << "Mean amplitude " << amplitude << " Pa, mean phase " << phase << " rad\n";
  return solution.report.converged ? 0 : 2;
}
catch (const std::exception &error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
