#include "discretization/resolution.h"

#include "equations/unknowns.h"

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

bool misses_source(const Problem &problem, const Plan &plan, const Cell &cell, const double factor)
{
  if (problem.is_solid(cell.region) || cell.is_layer())
    return false;
  const auto reaches = [&](const KnownField::Monopole &source)
  {
    const double gap = length(cell.centre - source.position) - source.reach;
    return std::any_of(cell.mapping_nodes.begin(), cell.mapping_nodes.end(),
                       [&](const Point &node)
                       { return std::max(1., factor) * length(node - cell.centre) > gap; });
  };
  for (const KnownField::Monopole &source : problem.known.sources())
    if (source.is_faded() && factor * cell.size() > 0.25 * plan.degree * source.reach &&
        reaches(source))
      return true;
  return false;
}

bool is_too_coarse(const Problem &problem, const Plan &plan, const Cell &cell, const double factor)
{
  return misses_source(problem, plan, cell, factor) ||
         (plan.formulation == Formulation::pressure && !problem.is_solid(cell.region) &&
          factor * cell.size() * problem.medium(cell.region, cell.centre).wavenumber.real() >
              longest_phase(plan.degree));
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
