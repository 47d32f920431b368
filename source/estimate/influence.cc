#include "estimate/influence.h"

#include "mesh/locator.h"
#include "mesh/mapping.h"
#include "problem/layer_cells.h"

namespace amphase
{
namespace
{
/// From a point of the model to its boundary, in the mean, as a share of its diagonal.
constexpr double mean_path = 1. / 3.;
/// The phase across a layer's cell from which on the stabilisation swallows what it reflects.
constexpr double reflecting_phase = 20.;
} // namespace

double typical_path(const Problem &problem, const Cell &cell)
{
  const double loss = cell.zone == Zone::solid
                          ? 0.
                          : -2. * problem.medium(cell.region, cell.centre).wavenumber.imag();
  return 1. / (1. / (mean_path * problem.diameter) + std::max(0., loss));
}

double share_returned(const Problem &problem, const Cell &cell)
{
  const LayerStretching &layer = problem.stretching;
  return lies_in_layer(cell) ? std::exp(-2. * layer.least_cosine * layer.decay(cell.depth[0])[0])
                             : 1.;
}

double influence_of(const Problem &problem, const Cell &cell)
{
  const Point middle = unit_middle(problem.dim);
  const double volume = frame_of(map_point(cell, problem.dim, middle), problem.dimension).volume;
  if (cell.zone == Zone::solid)
    return volume / std::pow(cell.size(), 2) * share_returned(problem, cell);
  // An error does not stay in its cell, but travels on with the wave; half of it either way.
  const double path = 0.5 * typical_path(problem, cell);
  if (cell.zone == Zone::fluid)
    return volume * (1. + path / cell.size());
  // From a layer, only a reflection comes back.
  const double phase = problem.largest_wavenumber * cell.extents[0] / reflecting_phase;
  return volume * path / cell.extents[0] * share_returned(problem, cell) / (1. + phase * phase);
}
} // namespace amphase
