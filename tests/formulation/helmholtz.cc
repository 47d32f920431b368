#include "formulation/helmholtz.h"

#include "formulation/differences.h"

namespace amphase::test
{
namespace
{
constexpr Complex i = imaginary_unit;
constexpr Point place(0.3, -0.4, 0.5);

Complex amplitude(const Point &x)
{
  return 1. + x[0] * x[1] + std::exp(0.5 * x[2] * x[0]) + i * std::sin(x[1] + 2. * x[2] - x[0]);
}

double phase(const Point &x)
{
  return -2. * length(x - Point(1., 0.5, -0.7));
}

double test_function(const Point &x)
{
  return std::cos(x[0] - 2. * x[1] + 0.7 * x[2]) + x[0] * x[2];
}

Complex pressure(const Point &x)
{
  return amplitude(x) * std::exp(i * phase(x));
}

Coefficients free_space(const double wavenumber)
{
  Coefficients c;
  c.metric = {1., 1., 1., 0., 0., 0.};
  c.wavenumber_squared = wavenumber * wavenumber;
  return c;
}

/// As in a curved cell of a lossy layer, where no coefficient is zero or real.
class Helmholtz : public testing::Test
{
protected:
  const Coefficients c{
      1.,
      {1.2 + 0.3 * i, 0.9 - 0.2 * i, 1.5 + 0.1 * i, 0.2 - 0.1 * i, -0.3 + 0.2 * i, 0.1 + 0.4 * i},
      {0.4 - 0.2 * i, -0.7 + 0.1 * i, 0.3 + 0.5 * i},
      5. - 0.6 * i,
      {}};
  const Jet<Complex> A = jet_of<Complex>(amplitude, place);
  const Jet<double> phi = jet_of<double>(phase, place);
  const Jet<double> v = jet_of<double>(test_function, place);
  const Jet<Complex> p = jet_of<Complex>(pressure, place);
  const Jet<Complex> w = jet_of<Complex>(
      [](const Point &x) { return test_function(x) * std::exp(-i * phase(x)); }, place);
  const Integrand source{0.3 - i, {0.5 + i, -0.2 * i, 0.8}, 0.6 + 0.4 * i};
};

TEST_F(Helmholtz, ASphericalWaveSolvesBothEquations)
{
  const Jet<Complex> spreading =
      jet_of<Complex>([](const Point &x) { return Complex(1. / length(x)); }, place);
  const Jet<double> delay = jet_of<double>([](const Point &x) { return -3. * length(x); }, place);
  EXPECT_LT(std::abs(helmholtz::integrand(free_space(3.), spreading, delay).strong), 1e-5);
  // In another medium only the real equation is off, by the difference in k² times A.
  EXPECT_LT(std::abs(helmholtz::integrand(free_space(4.), spreading, delay).strong -
                     (16. - 9.) / length(place)),
            1e-5);
}

TEST_F(Helmholtz, TheStrongResidualIsThatOfThePressure)
{
  EXPECT_LT(std::abs(helmholtz::integrand(c, A, phi).strong * std::exp(i * phi.value) -
                     (c.laplacian(p) + c.wavenumber_squared * p.value)),
            1e-5);
}

TEST_F(Helmholtz, TheWeakFormIsThatOfThePressure)
{
  const Integrand found = helmholtz::integrand(c, A, phi);
  const Complex expected =
      dot(w.gradient, multiply(c.metric, p.gradient)) - c.wavenumber_squared * w.value * p.value;
  EXPECT_LT(std::abs(v.value * found.value + dot(v.gradient, found.flux) - expected), 1e-5);
}

TEST_F(Helmholtz, TheDerivativeByTheAmplitudeMatchesDifferences)
{
  expect_derivative(
      helmholtz::by_amplitude(c, phi), c,
      [&](const Jet<Complex> &other) { return helmholtz::integrand(c, other, phi); }, A, w);
}

TEST_F(Helmholtz, TheDerivativeByThePhaseMatchesDifferences)
{
  expect_derivative(
      helmholtz::by_phase(c, A, phi), c,
      [&](const Jet<double> &other) { return helmholtz::integrand(c, A, other); }, phi, v);
}

TEST_F(Helmholtz, ASourceIsTestedWithTheTurnedFunction)
{
  Integrand sum;
  Linearisation unused;
  helmholtz::add_source(source, phi, sum, unused);
  EXPECT_LT(std::abs(v.value * sum.value + dot(v.gradient, sum.flux) -
                     (w.value * source.value + dot(w.gradient, source.flux))),
            1e-6);
  EXPECT_LT(std::abs(v.value * sum.strong - w.value * source.strong), 1e-12);
}

TEST_F(Helmholtz, ASourceAddsItsDerivativeByThePhase)
{
  Integrand sum;
  Linearisation d = helmholtz::by_phase(c, A, phi);
  helmholtz::add_source(source, phi, sum, d);
  const auto with_source = [&](const Jet<double> &other)
  {
    Integrand whole = helmholtz::integrand(c, A, other);
    Linearisation unused;
    helmholtz::add_source(source, other, whole, unused);
    return whole;
  };
  expect_derivative(d, c, with_source, phi, v);
}
} // namespace
} // namespace amphase::test
