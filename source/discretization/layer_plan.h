#pragma once

#include "discretization/plan.h"
#include "problem/problem.h"

namespace amphase
{
struct LayerPlan
{
  LayerStretching stretching;
  /// The stronger one that the error estimate puts in its place.
  LayerStretching checking;
};

/// The thickness and decay of a problem's layers. `mesh` has none yet.
LayerPlan plan_layers(const CoarseMesh &mesh, const Problem &problem, const Plan &plan,
                      double tolerance);

/// The mesh with those layers grown on it.
CoarseMesh with_layers(CoarseMesh mesh, const Problem &problem, const Plan &plan, double tolerance);

/// Across a layer whose decay grows so fast: see `LayerStretching::growth`.
double usual_cells_across(unsigned int degree, double growth = 0.);
} // namespace amphase
