#include "discretization/setup/resolution.h"

#include "discretization/assembly/unknowns.h"

namespace amphase
{
namespace
{
/// The phase across a cell beyond which its polynomials no longer follow a wave.
double longest_phase(const unsigned int degree)
{
  return 1.9 * degree - 0.7;
}
} // namespace

bool is_too_coarse(const Problem &problem, const Plan &plan, const Cell &cell, const double factor)
{
  if (problem.is_solid(cell.region))
    return false;
  const double size = factor * cell.size();
  for (const KnownField::Monopole &source : problem.known.sources())
    if (source.is_faded() && length(cell.centre - source.position) < source.reach + 0.5 * size &&
        size > 0.25 * plan.degree * source.reach)
      return true;
  return plan.formulation == Formulation::pressure &&
         size * problem.medium(cell.region, cell.centre).wavenumber.real() >
             longest_phase(plan.degree);
}

double pressure_unknowns(const Problem &problem, const CoarseMesh &mesh, const unsigned int degree)
{
  double cells = 0.;
  for (const CoarseCell &cell : mesh.cells)
  {
    double size = 0.;
    for (unsigned int d = 0; d < problem.dim; ++d)
      size = std::max(
          size, length(mesh.vertices[cell.vertices[1U << d]] - mesh.vertices[cell.vertices[0]]));
    // Halving overshoots by √2 on average.
    const double splits = std::sqrt(2.) * size * problem.largest_wavenumber / longest_phase(degree);
    cells += std::pow(std::max(1., splits), problem.dim);
  }
  return 2. * cells * std::pow(degree, problem.dim);
}

unsigned long count_unknowns(const Problem &problem, const std::shared_ptr<const Space> &space)
{
  return 2UL * Unknowns(space, problem).layout.total;
}
} // namespace amphase
