#pragma once

#include "estimate/estimate.h"

namespace amphase
{
/// Refines and coarsens the stage's mesh so that the squared errors of its cells should add up to
/// the square of `target`. False if the limit on unknowns leaves no room for that.
bool refine_adaptively(Stage &stage, const Estimate &estimate,
                       const std::vector<double> &squared_errors, double target);

/// Splits every cell. False if that would pass the limit on unknowns.
bool refine_uniformly(Stage &stage);

/// By what factor refinement would multiply the cells on the way to `target`.
double forecast_growth(const Stage &stage, const Estimate &estimate, double target);

/// Proportions of the coarse mesh that would reach `target` with clearly fewer cells, if any.
std::optional<Proportions> better_proportions(const Stage &stage, const Estimate &estimate,
                                              double target);
} // namespace amphase
