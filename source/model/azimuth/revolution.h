#pragma once

#include "model/azimuth/harmonic.h"

#include <amphase/model/model.h>

/// The views of an axisymmetric model whose drive varies round the axis.
namespace amphase
{
/// False if a wave, a source or boundary data vary round the axis. Aspect angles do not count.
bool is_symmetric_about_axis(const Model &model);

/// The azimuth of a plane through the axis in which the drive may well be symmetric.
double leading_azimuth(const Model &model);

/// For planning a mesh: boundary data that vary round the axis give their root mean square.
Model outline_of(Model model);

/// One pattern of a condition of such an outline.
std::shared_ptr<const BoundaryCondition>
part_of(const std::shared_ptr<const BoundaryCondition> &outline, const Harmonic &harmonic);

/// The condition from which one of an outline was made.
const BoundaryCondition &behind(const BoundaryCondition &outline);

/// The model in three dimensions that an outline stands for.
Model revolved(Model outline);
} // namespace amphase
