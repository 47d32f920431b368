#include "discretization/bench.h"
#include "discretization/mesh_solve.h"
#include "equations/fixed_values.h"
#include "geometry/matching/conditions.h"
#include "solver/gmres.h"

#include <gtest/gtest.h>

#include <random>

namespace amphase::test
{
namespace
{
/// The Newton matrix times a random step, against central differences of the residual, at a state
/// that solves nothing, on a mesh with hanging nodes.
double jacobian_defect(const Bench &bench, const double k)
{
  Task task{bench.world, bench.geometry, bench.geometry->create_mesh({}), {}, bench.settings, {},
            1e9};
  task.model = with_groups_expanded(bench.model, task.survey);
  Plan plan;
  plan.design_frequency = frequency_of(k);
  Stage stage(task, plan, plan.design_frequency);
  stage.split_while([](const Cell &cell)
                    { return cell.key.level == 0 && cell.key.coarse % 9 == 0; });
  const Problem &problem = *stage.problem;
  Equations equations(problem, *stage.mesh, plan.degree, solver_options(stage));
  System &system = equations.system;
  system.matrix.set_precision(Matrix::Precision::full);
  State state =
      State::at_rest(Formulation::amplitude_phase, stage.space(),
                     compute_carrier(problem, equations, true, 0.01).phase, problem.has_solids());
  std::fill(state.amplitude.begin(), state.amplitude.end(), 1.);

  std::mt19937 random(bench.world.rank()); // NOLINT(cert-msc32-c,cert-msc51-cpp)
  const auto random_step = [&]
  {
    std::uniform_real_distribution<double> uniform(-1., 1.);
    Vector step(system.unknowns.layout.owned);
    for (int row = 0; row < system.unknowns.layout.owned; ++row)
      step[row] = system.is_fixed(row) ? 0. : Polar{uniform(random), pi * uniform(random)}.value();
    return step;
  };
  impose_fixed_values(problem, state, system);
  advance(state, system.unknowns, random_step(), 0.2);

  const Vector step = random_step();
  Vector product;
  assemble(problem, state, Assembly::newton, system);
  system.matrix.apply(step, product);
  Vector defect = product;
  for (const double fraction : {1e-5, -1e-5})
  {
    State moved = state;
    advance(moved, system.unknowns, step, fraction);
    assemble(problem, moved, Assembly::residual, system);
    for (std::size_t row = 0; row < defect.size(); ++row)
      defect[row] += system.right_side[row] / (2. * fraction);
  }
  return scaled_norm(system.matrix, defect) / scaled_norm(system.matrix, product);
}

TEST(ParallelJacobian, MatchesDifferencesInAVaryingMediumWithLayers)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric, Dimension::spatial})
  {
    Bench bench = Bench::shell(dimension, "0.2", "0.5");
    bench.set_medium(
        {{"Sound speed", "343*(1+y/2)"}, {"Density", "1.25+x*y"}, {"Attenuation", "3"}});
    bench.set("body", "velocity", {{"Amplitude", "0.01*(1+y)"}, {"Phase", "3*y"}});
    bench.set("outer", "pml");
    EXPECT_LT(jacobian_defect(bench, 60.), 1e-7);
  }
}

TEST(ParallelJacobian, MatchesDifferencesWithEachLocalCondition)
{
  for (const char *type : {"rigid", "sommerfeld", "spherical", "outflow", "impedance"})
  {
    Bench bench = Bench::shell(Dimension::planar, "0.2", "0.5");
    bench.set("body", "pressure", {{"Amplitude", "1+y"}});
    bench.set("outer", type, {{"Real part", "2"}, {"Imaginary part", "1"}});
    EXPECT_LT(jacobian_defect(bench, 60.), 1e-7) << type;
  }
}

TEST(ParallelJacobian, MatchesDifferencesWhenACoatOrASolidScatters)
{
  for (const bool is_solid : {false, true})
  {
    Bench bench = Bench::shell(Dimension::axisymmetric, "0.2", "0.6");
    bench.alter_mesh(
        [](CoarseMesh &mesh)
        {
          mesh.region_names.emplace_back("coat");
          for (CoarseCell &cell : mesh.cells)
            cell.region = cell.boundaries[0] == 0 ? 1 : 0;
        });
    if (is_solid)
      bench.model.solids["coat"] = {1e6, 0.3, 10., 0.05};
    else
      bench.model.media["coat"] =
          create<Medium>("fluid", {{"Sound speed", "250"}, {"Density", "2"}}, {bench.dimension});
    bench.set("body", is_solid ? "free" : "rigid");
    bench.set("outer", "pml");
    bench.model.incident_wave = create<IncidentWave>(
        "plane", {{"Direction", "0, 1"}, {"Amplitude", "1"}}, {bench.dimension});
    EXPECT_LT(jacobian_defect(bench, 60.), 1e-7) << is_solid;
  }
}
} // namespace
} // namespace amphase::test
