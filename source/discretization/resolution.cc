#include "discretization/resolution.h"

#include "discretization/limits.h"
#include "problem/features/splitting.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// Of a source's reach: the node spacing at which the elements see its known field fade.
constexpr double spacing_near_sources = 0.25;
/// Left with this share of their data unresolved, a patch's faces are about half as wide as it.
constexpr double patch_misfit = 0.5;

/// The phase across a cell beyond which its polynomials no longer follow a wave. Dispersion sets in
/// near kh = 2p + 1 (Ainsworth, SIAM J. Numer. Anal. 42, 553, 2004); this keeps short of it.
double longest_phase(const unsigned int degree)
{
  constexpr double per_degree = 1.9;
  constexpr double margin = 0.7;
  return per_degree * degree - margin;
}

/// The carrier starts from the faces that sound, so they must be about as small as a patch is.
void resolve_patches(Discretization &discretization)
{
  const Features &features = discretization.load()->features();
  const auto misfit = [&](std::size_t, const Piece &piece)
  { return piece.face == Piece::inside ? 0. : features.share_of_misfit(piece); };
  split_named(discretization, splits_for_features(features, discretization.input().communicator,
                                                  discretization.cells(), misfit, patch_misfit,
                                                  0.5 * room_for_splits(discretization)));
}
} // namespace

bool misses_source(const Load &load, const Cell &cell, const double factor)
{
  const auto misses = [&](const KnownField::Monopole &source)
  {
    const double gap = length(cell.centre - source.position) - source.reach;
    return source.is_faded() &&
           factor * cell.size() > spacing_near_sources * cell.degree * source.reach &&
           std::any_of(cell.mapping_nodes.begin(), cell.mapping_nodes.end(),
                       [&](const Point &node)
                       { return std::max(1., factor) * length(node - cell.centre) > gap; });
  };
  const std::vector<KnownField::Monopole> &sources = load.known().sources();
  return cell.zone == Zone::fluid && std::any_of(sources.begin(), sources.end(), misses);
}

bool is_too_coarse(const Discretization &discretization, const Cell &cell, const double factor)
{
  if (misses_source(*discretization.load(), cell, factor))
    return true;
  if (discretization.plan().formulation != Formulation::pressure || cell.zone == Zone::solid)
    return false;
  const double wavenumber =
      discretization.problem()->medium(cell.region, cell.centre).wavenumber.real();
  return factor * cell.size() * wavenumber > longest_phase(cell.degree);
}

unsigned int least_level(const Discretization &discretization, const Cell &cell)
{
  return discretization.input().settings.initial_refinements +
         discretization.coarse_mesh()->cells[cell.key.coarse].initial_refinements;
}

void refine_initially(Discretization &discretization)
{
  const Settings &settings = discretization.input().settings;
  const double nodes =
      static_cast<double>(discretization.coarse_mesh()->cells.size()) *
      std::pow(std::pow(2., settings.initial_refinements) * discretization.plan().degree,
               discretization.problem()->dim);
  if (settings.initial_refinements > 0 &&
      2. * nodes > static_cast<double>(settings.maximum_unknowns))
    throw InputError("The initial refinements alone exceed the maximum number of unknowns.");
  discretization.split_while([&](const Cell &cell)
                             { return cell.key.level < least_level(discretization, cell); });
  if (settings.cycles)
    return;
  resolve_patches(discretization);
  resolve_waves_and_sources(discretization);
}

void resolve_waves_and_sources(Discretization &discretization)
{
  const Communicator &communicator = discretization.input().communicator;
  const unsigned int dim = discretization.problem()->dim;
  for (;;)
  {
    std::vector<Mark> marks;
    communicator.fail_together(
        [&]
        {
          for (const Cell &cell : discretization.cells())
            marks.push_back(cell.key.level < deepest_level(dim) &&
                                    is_too_coarse(discretization, cell)
                                ? Mark::refine
                                : Mark::keep);
        });
    const double added =
        (std::pow(2., dim) - 1.) *
        communicator.sum(static_cast<double>(std::count(marks.begin(), marks.end(), Mark::refine)));
    if (added == 0. || static_cast<double>(discretization.mesh().total_cell_count()) + added >
                           most_cells(discretization))
      return;
    discretization.adapt(marks);
  }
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
} // namespace amphase
