#include "control/adaptive_solve.h"
#include "field/field_of_waves.h"
#include "field/sampler.h"
#include "support/rig.h"

#include <amphase/base/error.h>
#include <amphase/postprocess/postprocessor.h>

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr double k = 60.;
constexpr double tolerance = 1e-3;

struct Monopole
{
  Point position;
  Complex strength;
};

/// Two lie in the body. The last is a point source in the fluid, of unit volume velocity.
const std::vector<Monopole> monopoles{{{0.03, 0.01}, 3e4},
                                      {{-0.02, -0.04}, {2e4, -2e4}},
                                      {{0.05, 0.21}, {0., k *sound_speed *density}}};

PressureField field_of_monopoles(const std::size_t first, const std::size_t end)
{
  return [=](const Point &x)
  {
    Complex sum;
    for (std::size_t i = first; i < end; ++i)
      sum += monopoles[i].strength * monopole(Dimension::planar, k, x - monopoles[i].position);
    return sum;
  };
}

Bench bench_for(const std::size_t first, const std::size_t end, Texts shape)
{
  shape.insert({{"Body", "ball"}, {"Body size", "0.2"}, {"Domain size", "0.8"}});
  Bench bench(Dimension::planar, shape);
  bench.drive("body", field_of_monopoles(first, end));
  bench.set("outer", "pml");
  if (end == monopoles.size())
    bench.model.sources.push_back({"speaker", monopoles.back().position, 1.});
  // Single points are less accurate than the norm.
  bench.settings.tolerance = 0.1 * tolerance;
  return bench;
}

Wave solved(const Bench &bench)
{
  const SolverInput input =
      SolverInput::checked(bench.world, bench.geometry, bench.model, bench.settings);
  std::unique_ptr<Discretization> discretization;
  const Solution solution = solve_adaptively(
      input, frequency_of(k), [](const std::string &) {}, discretization);
  EXPECT_TRUE(solution.report.converged);
  return solve_on_mesh(*discretization).wave;
}

/// The first wave is in amplitude-phase form. The second is in pressure form, with another degree,
/// coarse mesh and partition.
std::shared_ptr<const Field> sum_of_two(const Texts &second_shape)
{
  Bench first = bench_for(0, 1, {});
  first.settings.formulation = Formulation::amplitude_phase;
  Bench second = bench_for(1, 3, second_shape);
  second.settings.formulation = Formulation::pressure;
  second.settings.degree = 5;
  const Rig whole(bench_for(0, 3, {}), k, Formulation::pressure);
  return sum_of({solved(first), solved(second)}, *whole.discretization.load(), tolerance);
}

void expect_exact_probes(const Field &field)
{
  const std::vector<Point> points{{0.1, 0.}, {0.13, -0.2}, {-0.3, 0.1},
                                  {0., 0.4}, {1., 2.},     {-30., 4.}};
  Sampler(field, true)
      .sample(
          points.size(), [&](const std::size_t i) { return points[i]; },
          [&](const std::size_t i, Whereabouts, const Sample &sample)
          {
            const double scale = std::abs(field_of_monopoles(0, 1)(points[i]));
            EXPECT_LT(std::abs(sample.pressure - field_of_monopoles(0, 3)(points[i])),
                      5. * tolerance * scale)
                << i;
          });
}

void expect_exact_far_field(const Field &field)
{
  const std::vector<Point> directions{{1., 0.}, {0.6, 0.8}, {-0.8, -0.6}};
  const std::vector<Complex> values = Exterior(field).far_field(directions, {});
  const Complex unit = std::polar(1. / std::sqrt(8. * pi * k), -pi / 4.);
  for (std::size_t i = 0; i < directions.size(); ++i)
  {
    Complex exact;
    for (const auto &[position, strength] : monopoles)
      exact += unit * strength * std::polar(1., k * dot(directions[i], position));
    EXPECT_LT(std::abs(values[i] - exact), 5. * tolerance * std::abs(unit * monopoles[0].strength));
  }
}

void expect_exact_power(const Field &field)
{
  double exact = 0.;
  double without_interference = 0.;
  for (const Monopole &a : monopoles)
  {
    without_interference += std::norm(a.strength);
    for (const Monopole &b : monopoles)
      exact +=
          (a.strength * std::conj(b.strength)).real() * ::j0(k * length(a.position - b.position));
  }
  ASSERT_GT(std::abs(without_interference / exact - 1.), 50. * tolerance);
  exact /= 8. * k * density * sound_speed;

  const Bench whole = bench_for(0, 3, {});
  const CoarseMesh mesh = whole.geometry->create_mesh({});
  FrequencyResult result;
  create<Postprocessor>("power", {}, {Dimension::planar, "", 20e-6, whole.model, mesh})
      ->evaluate(field, 0, result);
  if (!whole.world.is_root())
    return;
  EXPECT_NEAR(result.values.at("radiated_power") / exact, 1., 2. * tolerance);
  EXPECT_NEAR(result.values.at("input_power") / exact, 1., 10. * tolerance);
}

TEST(ParallelSumOfWaves, TwoWavesOnDifferentMeshesGiveProbesPowerAndFarField)
{
  // The second wave's domain is the same, and then a larger box.
  for (const Texts &shape : {Texts{{"Cells around", "28"}, {"Cells outward", "3"}},
                             Texts{{"Domain", "box"}, {"Domain size", "0.9"}}})
  {
    const std::shared_ptr<const Field> field = sum_of_two(shape);
    expect_exact_probes(*field);
    expect_exact_far_field(*field);
    expect_exact_power(*field);
  }
}

TEST(SumOfWaves, AWaveThatDoesNotCoverTheFieldIsAnError)
{
  const std::shared_ptr<const Field> field = sum_of_two({{"Domain size", "0.6"}});
  EXPECT_THROW(field->value(field->locate({0.35, 0.}).value()), SolverError);
}
} // namespace
} // namespace amphase::test
