#pragma once

#include "discretization/mesh_solve.h"
#include "support/case_bench.h"
#include "support/continuity.h"

namespace amphase::test
{
/// A bench's case on a mesh that the test refines itself.
struct Rig
{
  Rig(const Bench &bench, const double wavenumber, const Formulation formulation,
      const unsigned int degree = 2)
      : input(SolverInput::checked(bench.world, bench.geometry, bench.model, bench.settings)),
        discretization(input, {formulation, "", degree, frequency_of(wavenumber), {}},
                       frequency_of(wavenumber))
  {
  }

  void split_some_cells(const unsigned int stride)
  {
    discretization.adapt(scattered_marks(discretization.cells(), stride));
  }

  /// Gives each cell any degree in a range, whatever its neighbours have.
  void mix_degrees(const unsigned int least, const unsigned int most)
  {
    discretization.set_degrees([=](const Cell &cell)
                               { return least + scrambled(cell.key) % (most - least + 1); });
  }

  /// Needs a carrier.
  Wave at_rest(const Formulation formulation) const
  {
    return Wave::at_rest(formulation, discretization.problem(), discretization.load(),
                         discretization.mesh().space(), discretization.carrier().value().phase);
  }

  SolverInput input;
  Discretization discretization;
};

/// A random value for each owned unknown that is not fixed.
inline Vector random_vector(const System &system, std::mt19937 &random)
{
  std::uniform_real_distribution<double> uniform(-1., 1.);
  Vector values(system.unknowns.layout.owned);
  for (int row = 0; row < system.unknowns.layout.owned; ++row)
    values[row] = system.is_fixed(row) ? 0. : Polar{uniform(random), pi * uniform(random)}.value();
  return values;
}
} // namespace amphase::test
