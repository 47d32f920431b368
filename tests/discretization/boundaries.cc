#include "geometry/charts.h"
#include "support/case_bench.h"
#include "support/messages.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr Complex i = imaginary_unit;
constexpr double k = 9.;

void expect_exact_in_each_formulation(Bench bench, const double wavenumber = k)
{
  bench.settings.tolerance = 1e-3;
  for (const Formulation formulation : formulations)
  {
    bench.settings.formulation = formulation;
    const Solution solution = bench.solve(wavenumber);
    EXPECT_TRUE(solution.report.converged) << name_of(formulation) << solution.report.failure;
    EXPECT_LT(true_error_of(solution), 1e-3) << name_of(formulation);
  }
}

/// A duct from x = −0.5 to 0.5 whose left end is held at 1 Pa, and whose right end reflects.
Bench duct(const Complex wavenumber, const Complex reflection)
{
  Bench bench = Bench::box(Dimension::planar, "1, 0.5");
  bench.set("left", "pressure", {{"Amplitude", "1"}});
  const auto wave = [=](const double x)
  {
    return std::exp(-i * wavenumber * (x - 0.5)) +
           reflection * std::exp(i * wavenumber * (x - 0.5));
  };
  bench.expect([=](const Point &x) { return wave(x[0]) / wave(-0.5); });
  return bench;
}

TEST(Boundaries, VelocityIsPositiveIntoTheFluid)
{
  Bench bench = duct(k, 0.);
  bench.set("left", "velocity", {{"Amplitude", "0.01"}, {"Phase", "0.7"}});
  bench.set("right", "sommerfeld");
  bench.expect([](const Point &x)
               { return std::polar(0.01 * density * sound_speed, 0.7 - k * (x[0] + 0.5)); });
  expect_exact_in_each_formulation(bench);
}

TEST(Boundaries, ImpedanceReflects)
{
  const Complex impedance(1.5, 0.5);
  Bench bench = duct(k, (impedance - 1.) / (impedance + 1.));
  bench.set("right", "impedance", {{"Real part", "1.5"}, {"Imaginary part", "0.5"}});
  expect_exact_in_each_formulation(bench);
}

TEST(Boundaries, RigidWallReflectsALossyWave)
{
  Bench bench = duct(Complex(k, -10. * std::log(10.) / 20.), 1.);
  bench.set_medium({{"Sound speed", "343"}, {"Density", "1.25"}, {"Attenuation", "10"}});
  expect_exact_in_each_formulation(bench);
}

TEST(Boundaries, SphericalIsExactForAMonopole)
{
  Bench bench = Bench::shell(Dimension::axisymmetric, "0.2", "0.6");
  bench.drive("body", [](const Point &x) { return monopole(Dimension::spatial, k, x); });
  bench.set("outer", "spherical");
  expect_exact_in_each_formulation(bench);
  EXPECT_TRUE(bench.solve(k).report.warnings.empty());
}

/// Three unit cubes in an L. The middle one touches the boundary at the inner edge with no face,
/// and is coarser than the others.
CoarseMesh bent_bar()
{
  CoarseMesh mesh;
  mesh.dimension = Dimension::spatial;
  mesh.region_names = {"fluid"};
  mesh.boundary_names = {"outer"};
  std::map<std::array<double, 3>, unsigned int> numbers;
  for (const Point &origin : {Point(), Point(1., 0.), Point(0., 1.)})
  {
    CoarseCell &cell = mesh.cells.emplace_back();
    cell.chart = make_chart([origin](const Point &unit) { return origin + unit; });
    cell.initial_refinements = length(origin) > 0. ? 1 : 0;
    cell.boundaries.fill(0);
    for (unsigned int d = 0; d < 2; ++d)
      if (origin[1 - d] == 0.)
        cell.boundaries[2 * d + (origin[d] == 0. ? 1 : 0)] = no_boundary;
    for (unsigned int vertex = 0; vertex < 8; ++vertex)
    {
      const Point position = origin + unit_corner(vertex);
      const auto [entry, is_new] = numbers.emplace(position.components, numbers.size());
      if (is_new)
        mesh.vertices.push_back(position);
      cell.vertices[vertex] = entry->second;
    }
  }
  return mesh;
}

TEST(ParallelBoundaries, PressureHoldsOnHangingEdges)
{
  Bench bench = Bench::box(Dimension::spatial, "1");
  bench.geometry = fixed_geometry(bent_bar());
  bench.drive("outer",
              [](const Point &x) { return std::polar(1., -0.05 * dot(x, Point(0.6, 0.8))); });
  bench.settings.cycles = 1;
  for (const unsigned int degree : {2U, 3U})
  {
    bench.settings.degree = degree;
    EXPECT_LT(true_error_of(bench.solve(0.05)), 1e-6) << degree;
  }
}

Bench cylinder_in_box(const double wavenumber, const std::string &size)
{
  Bench bench(Dimension::planar,
              {{"Body", "ball"}, {"Body size", "0.2"}, {"Domain", "box"}, {"Domain size", size}});
  bench.drive("body", [=](const Point &x) { return monopole(Dimension::planar, wavenumber, x); });
  return bench;
}

TEST(Boundaries, OutflowLetsObliqueWavesOut)
{
  Bench bench = cylinder_in_box(400., "2");
  bench.set("outer", "outflow");
  bench.settings.tolerance = 0.002;
  const Solution solution = bench.solve(400.);
  EXPECT_LT(true_error_of(solution), 0.002);
  EXPECT_TRUE(solution.report.warnings.empty());
}

TEST(Boundaries, WarnsOfObliqueWavesOnALocalCondition)
{
  Bench bench = cylinder_in_box(20., "1");
  bench.set("outer", "sommerfeld");
  const Solution solution = bench.solve(20.);
  ASSERT_EQ(solution.report.warnings.size(), 1U);
  EXPECT_TRUE(mentions(solution.report.warnings[0], "pml"));
  EXPECT_GT(true_error_of(solution), 0.02);
}

TEST(ParallelLayers, AbsorbInALongBox)
{
  Bench bench = cylinder_in_box(k, "2, 0.5");
  bench.set("outer", "pml");
  expect_exact_in_each_formulation(bench);
}

TEST(Layers, InverseDistanceProfileAbsorbs)
{
  Bench bench = cylinder_in_box(k, "1");
  bench.set("outer", "pml", {{"Profile", "inverse-distance"}});
  bench.settings.tolerance = 0.002;
  for (const Formulation formulation : formulations)
  {
    bench.settings.formulation = formulation;
    const Solution solution = bench.solve(k);
    EXPECT_TRUE(solution.report.converged);
    EXPECT_LT(true_error_of(solution), 0.002) << name_of(formulation);
  }
}

TEST(Layers, AbsorbAtTheCornersOfACube)
{
  Bench bench(Dimension::spatial,
              {{"Body", "ball"}, {"Body size", "0.2"}, {"Domain", "box"}, {"Domain size", "0.5"}});
  bench.drive("body", [](const Point &x) { return monopole(Dimension::spatial, 30., x); });
  bench.set("outer", "pml");
  EXPECT_LT(true_error_of(bench.solve(30.)), 0.01);
}

TEST(Layers, OfDifferentThicknessMeet)
{
  Bench bench = cylinder_in_box(k, "1");
  bench.alter_mesh(
      [](CoarseMesh &mesh)
      {
        mesh.boundary_names.emplace_back("top");
        for (CoarseCell &cell : mesh.cells)
          if (cell.boundaries[1] == 1 && cell.chart->position({1., 0.5})[1] > 0.499)
            cell.boundaries[1] = 2;
      });
  bench.set("outer", "pml", {{"Thickness", "0.1"}});
  bench.set("top", "pml", {{"Thickness", "0.3"}});
  bench.settings.tolerance = 0.002;
  EXPECT_LT(true_error_of(bench.solve(k)), 0.002);
  bench.set("top", "pml", {{"Decay", "3"}});
  EXPECT_TRUE(mentions(input_error_of([&] { bench.solve(k); }), "same Profile and Decay"));
}

TEST(Layers, TheirReflectionCountsInTheEstimate)
{
  Bench bench = cylinder_in_box(k, "1");
  bench.set("outer", "pml", {{"Decay", "0.7"}});
  bench.settings.tolerance = 0.002;
  const Solution solution = bench.solve(k);
  EXPECT_FALSE(solution.report.converged);
  EXPECT_TRUE(mentions(solution.report.failure, "Decay"));
  EXPECT_GT(estimate_of(solution), true_error_of(solution) / 2.);
}
} // namespace
} // namespace amphase::test
