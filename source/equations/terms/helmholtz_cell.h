#pragma once

#include "equations/assembler.h"
#include "equations/integration/cell_integrator.h"
#include "equations/unknowns.h"
#include "equations/wave_values.h"

namespace amphase
{
/// The volume integrals of formulation/helmholtz.h, in cell after cell of one degree.
class HelmholtzCell
{
public:
  /// With `stretching`, the cells' coordinates are complex.
  static ByDegree<HelmholtzCell> for_each_degree(const Wave &wave, Assembly assembly,
                                                 const LayerStretching *stretching = nullptr);

  /// Evaluates the integrands.
  void move_to(std::size_t c);
  /// Replaces `local` by their integrals.
  void integrate(LocalSystem &local);
  CellForm form() const { return {current, coefficients, by_amplitude}; }
  /// ∫ τ |strong residual|² / 2k²
  double absorbed_by_stabilisation() const;

private:
  HelmholtzCell(const Wave &wave, Assembly assembly, const LayerStretching *stretching,
                unsigned int degree);

  template <typename Number>
  void set_point(const Cell &cell, unsigned int q, const Jet<Vector3<Number>> &position,
                 const Frame<Number> &frame);

  const Wave &wave;
  const Problem &problem;
  Assembly assembly;
  const LayerStretching *stretching;
  unsigned int degree;
  /// The stabilisation needs second derivatives.
  unsigned int order;
  std::size_t current = 0;
  bool has_source = false;
  Mapping mapping;
  CellIntegrator integrator;
  WaveValues values;
  std::vector<double> weights;
  std::vector<Coefficients> coefficients;
  std::vector<Integrand> integrands;
  std::vector<Linearisation> by_amplitude;
  std::vector<Linearisation> by_phase;
};

/// Adds those integrals over some cells.
void add_helmholtz_cells(const Wave &wave, const Cells::Indices &cells,
                         const LayerStretching *stretching, Assembler &assembler);
} // namespace amphase
