#pragma once

#include <amphase/base/types.h>

#include <deal.II/base/point.h>

namespace amphase
{
template <int dim>
Point to_point(const dealii::Point<dim> &point)
{
  Point result;
  for (unsigned int d = 0; d < dim; ++d)
    result[d] = point[d];
  return result;
}
} // namespace amphase
