#pragma once

#include <amphase/discretization/field.h>

namespace amphase
{
/// The same field, with what the error estimate says of it. `squared_errors` has each cell's share,
/// or that of each ring, whose cells follow one another.
std::shared_ptr<const Field> with_estimate(std::shared_ptr<const Field> field, const Goal &goal,
                                           const std::vector<double> &squared_errors,
                                           std::optional<Uncertainty> uncertainty);

std::shared_ptr<const Field> with_echoes(std::shared_ptr<const Field> field,
                                         std::vector<Echo> echoes);
} // namespace amphase
