#pragma once

#include "discretization/plan.h"
#include "discretization/solver_input.h"
#include "discretization/wave_sizing.h"

namespace amphase
{
struct PressureForecast
{
  Plan plan;
  /// Of the first mesh, with its factors.
  MeshSize size;
};

/// The pressure form's plan of some degree, with the proportions for which `WaveSizing` gives the
/// cheapest mesh. It is counted on the usual coarse mesh, and none is made. Collective.
PressureForecast forecast_pressure_form(const SolverInput &input, const Problem &problem,
                                        unsigned int degree);

/// A coarse mesh's cells, and about as many as its layers will add.
double count_cells_with_layers(const CoarseMesh &mesh, const Problem &problem);
} // namespace amphase
