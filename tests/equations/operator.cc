#include "equations/operator.h"

#include "base/text.h"
#include "estimate/norms.h"
#include "support/messages.h"
#include "support/rig.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr double k = 12.;

/// A duct with a lined end, a pressure end and a vibrating wall. Each of the loads drives it in
/// another way, or in several.
Bench duct_with_load(const int load)
{
  const auto strength = [load](const int bit, const std::string &shape)
  { return (load + 1) / bit % 2 == 0 ? "0" : shape + "*" + std::to_string(1 + load); };
  Bench bench = Bench::box(Dimension::planar, "1, 0.4");
  bench.set("left", "pressure", {{"Amplitude", strength(1, "(1 + y)")}});
  bench.set("top", "velocity", {{"Amplitude", strength(2, "0.002*cos(5*x)")}});
  bench.set("bottom", "port", {{"Amplitude", strength(4, "x")}});
  bench.set("right", "impedance", {{"Real part", "2"}, {"Imaginary part", "-1"}});
  if (load >= 7)
    bench.model.sources.push_back({"speaker", {0.013 * load, 0.03}, 1e-3});
  bench.settings.linear_solver = LinearSolverChoice::direct;
  return bench;
}

Complex bilinear_product(const Communicator &communicator, const Vector &a, const Vector &b)
{
  const Complex sum = std::inner_product(a.begin(), a.end(), b.begin(), Complex());
  return {communicator.sum(sum.real()), communicator.sum(sum.imag())};
}

TEST(ParallelOperator, TenLoadsShareOneFactorisationAndMatchTenSolves)
{
  Rig shared(duct_with_load(0), k, Formulation::pressure, 3);
  shared.split_some_cells(3);
  std::unique_ptr<LinearSystem> system = prepare_system(shared.discretization);
  Operator helmholtz(shared.at_rest(Formulation::pressure), std::move(system));
  for (int load = 0; load < 10; ++load)
  {
    const Bench bench = duct_with_load(load);
    const Operator::Result result =
        helmholtz.solve(shared.discretization.load_of(bench.model), 1e-10);
    EXPECT_TRUE(result.is_solved);

    Rig alone(bench, k, Formulation::pressure, 3);
    alone.split_some_cells(3);
    const Comparison comparison = compare(result.wave, solve_on_mesh(alone.discretization).wave);
    EXPECT_GT(comparison.pressure, 1e-3) << load;
    EXPECT_LT(relative(comparison.pressure_difference, comparison.pressure), 1e-9) << load;
  }
  EXPECT_EQ(helmholtz.statistics().preconditioners, 1U);
  EXPECT_EQ(helmholtz.statistics().iterations, 10U);
}

TEST(ParallelOperator, OneFactorisationScattersWavesFromSeveralSides)
{
  // The body is held at the sum of the incident wave and of a monopole, which it then scatters.
  const auto bench_for = [](const double angle)
  {
    Bench bench = Bench::shell(Dimension::planar, "0.2", "0.4");
    const Point direction(std::cos(angle), std::sin(angle));
    const PressureField scattered = [=](const Point &x)
    { return monopole(Dimension::planar, k, x - 0.03 * direction); };
    bench.drive("body", [=](const Point &x)
                { return scattered(x) + std::polar(1., -k * dot(direction, x)); });
    bench.expect(scattered);
    bench.set("outer", "pml");
    bench.model.incident_wave = create<IncidentWave>(
        "plane",
        {{"Direction", format_number(direction[0], 17) + ", " + format_number(direction[1], 17)}},
        {bench.dimension});
    return bench;
  };
  Rig rig(bench_for(0.), k, Formulation::envelope, 4);
  std::unique_ptr<LinearSystem> system = prepare_system(rig.discretization);
  Operator helmholtz(rig.at_rest(Formulation::envelope), std::move(system));
  for (const double angle : {0., 1., 2.5})
    EXPECT_LT(
        true_error(helmholtz.solve(rig.discretization.load_of(bench_for(angle).model), 1e-8).wave),
        0.005)
        << angle;
  EXPECT_EQ(helmholtz.statistics().preconditioners, 1U);
}

TEST(ParallelOperator, RefusesALoadWithAnotherKindOfCondition)
{
  Rig rig(duct_with_load(0), k, Formulation::pressure);
  std::unique_ptr<LinearSystem> system = prepare_system(rig.discretization);
  Operator helmholtz(rig.at_rest(Formulation::pressure), std::move(system));
  Bench other = duct_with_load(1);
  other.set("left", "rigid");
  EXPECT_TRUE(mentions(
      input_error_of([&] { helmholtz.solve(rig.discretization.load_of(other.model), 1e-6); }),
      "same kind of condition"));
}

// With Ax = b and Aᵀy = c, both cᵀx and yᵀb are yᵀAx.
TEST(ParallelOperator, ATransposedSolveSatisfiesTheAdjointIdentity)
{
  for (const LinearSolverChoice choice : {LinearSolverChoice::direct, LinearSolverChoice::amg})
  {
    Bench bench = Bench::shell(Dimension::axisymmetric, "0.2", "0.6");
    bench.set("body", "pressure", {{"Amplitude", "1"}});
    bench.set("outer", "pml");
    bench.settings.linear_solver = choice;
    Rig rig(bench, 300., Formulation::envelope);
    rig.split_some_cells(5);
    rig.mix_degrees(2, 3);
    std::unique_ptr<LinearSystem> system = prepare_system(rig.discretization);
    std::mt19937 random(bench.world.rank()); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    const Vector b = random_vector(system->system, random);
    const Vector c = random_vector(system->system, random);
    Operator helmholtz(rig.at_rest(Formulation::envelope), std::move(system));

    const auto product = [&](const Vector &with, const Vector &right_side, const Sense sense) {
      return bilinear_product(bench.world, with, helmholtz.solve(right_side, 1e-12, sense).value());
    };
    const Complex forward = product(c, b, Sense::forward);
    EXPECT_LT(std::abs(product(b, c, Sense::transposed) / forward - 1.), 1e-8);
    // The envelope form is not symmetric, so this tests something.
    EXPECT_GT(std::abs(product(b, c, Sense::forward) / forward - 1.), 0.01);
    if (choice == LinearSolverChoice::direct)
    {
      EXPECT_EQ(helmholtz.statistics().preconditioners, 1U);
      EXPECT_LE(helmholtz.statistics().longest, 2U);
    }
  }
}
} // namespace
} // namespace amphase::test
