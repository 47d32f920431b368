#include "equations/assembly.h"
#include "solver/gmres.h"
#include "support/rig.h"

#include <gtest/gtest.h>

#include <random>

namespace amphase::test
{
namespace
{
/// The Newton matrix times a random step, against central differences of the residual, at a state
/// that solves nothing, on a mesh with hanging nodes and mixed degrees.
double jacobian_defect(const Bench &bench, const double k)
{
  Rig rig(bench, k, Formulation::amplitude_phase);
  rig.split_some_cells(bench.dimension == Dimension::spatial ? 60 : 9);
  rig.mix_degrees(1, bench.dimension == Dimension::spatial ? 2 : 3);
  const std::unique_ptr<LinearSystem> linear = prepare_system(rig.discretization);
  System &system = linear->system;
  system.matrix.set_precision(Precision::full);
  Wave wave = rig.at_rest(Formulation::amplitude_phase);
  std::fill(wave.amplitude.begin(), wave.amplitude.end(), 1.);

  std::mt19937 random(bench.world.rank()); // NOLINT(cert-msc32-c,cert-msc51-cpp)
  impose_fixed_values(wave, system);
  advance(wave, system.unknowns, random_vector(system, random), 0.2);

  const Vector step = random_vector(system, random);
  Vector product;
  assemble(wave, Assembly::newton, system);
  system.matrix.apply(step, product);
  Vector defect = product;
  for (const double fraction : {1e-5, -1e-5})
  {
    Wave moved = wave;
    advance(moved, system.unknowns, step, fraction);
    assemble(moved, Assembly::residual, system);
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
    bench.set("body", "velocity", {{"Amplitude", "0.01*(2+ny)"}, {"Phase", "0.3*ny"}});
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
