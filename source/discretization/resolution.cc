#include "discretization/resolution.h"

#include "discretization/limits.h"
#include "discretization/wave_sizing.h"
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

/// Splits the cells that `is_large`, level by level, as long as the result stays within the limit.
void split_within_limit(Discretization &discretization,
                        const std::function<bool(const Cell &)> &is_large)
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
            marks.push_back(cell.key.level < deepest_level(dim) && is_large(cell) ? Mark::refine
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

/// What a cell of a strong layer must resolve besides the waves: the nepers by which the fastest
/// mode that reaches it fades across it. The estimate may miss that, since its layers are as much
/// steeper as its degree is higher.
double fading_across(const Cell &cell, const LayerStretching &layer)
{
  constexpr double nepers_survived = 3.5;
  if (cell.zone != Zone::layer || layer.least_cosine == 1.)
    return 0.;
  const double before = layer.decay(cell.depth[0])[0];
  return (layer.decay(cell.depth[1])[0] - before) * std::hypot(1., layer.real_share) *
         nepers_survived / std::max(nepers_survived, before);
}

/// A face has the lowest degree of the cells on it. So a small cell takes that of its larger
/// neighbours, whose face would otherwise not resolve the waves.
void match_larger_neighbours(const Space &vertices, std::map<CellKey, unsigned int> &degrees)
{
  std::vector<double> highest(vertices.node_count);
  for (std::size_t c = 0; c < vertices.cells->size(); ++c)
    for (const int *node = vertices.cell_nodes.begin(c); node != vertices.cell_nodes.end(c); ++node)
      highest[*node] = std::max<double>(highest[*node], degrees.at(vertices.cell(c).key));
  vertices.combine(highest, Space::Combination::max);
  for (std::size_t c = 0; c < vertices.cells->size(); ++c)
    for (const int *node = vertices.cell_nodes.begin(c); node != vertices.cell_nodes.end(c); ++node)
      if (vertices.is_hanging(*node))
      {
        double at_all_masters = highest_cell_degree;
        vertices.resolve(*node, [&](const int master, double)
                         { at_all_masters = std::min(at_all_masters, highest[master]); });
        unsigned int &degree = degrees.at(vertices.cell(c).key);
        degree = std::max(degree, static_cast<unsigned int>(at_all_masters));
      }
}

/// Thin walls lock at a low degree.
void unlock_solids(Discretization &discretization)
{
  const unsigned int high = high_degree(discretization.problem()->dim);
  const Problem &problem = *discretization.problem();
  double nodes = 0.;
  for (const Cell &cell : discretization.cells())
    nodes += cell.zone == Zone::solid ? problem.dim * std::pow(high, problem.dim)
                                      : std::pow(cell.degree, problem.dim);
  if (discretization.input().communicator.sum(nodes) < most_nodes(discretization))
    discretization.set_degrees(
        [&](const Cell &cell)
        { return std::max(cell.degree, cell.zone == Zone::solid ? high : 0); });
}

/// The length by which a cell is sized. The hexahedra that are cut from a tetrahedron taper so much
/// that their longest edge would overstate it by a third.
double effective_size(const Cell &cell, const unsigned int dim)
{
  // Over the width through the centre. Cells that taper less are sized by their longest edge.
  constexpr double greatest_taper = 1.3;
  if (dim == 2)
    return cell.size();
  const unsigned int last = cell.mapping_degree;
  std::array<Point, 3> widths;
  for (unsigned int vertex = 0; vertex < 8; ++vertex)
  {
    const Point &corner =
        cell.mapping_nodes[last * ((vertex & 1U) + (last + 1) * ((vertex >> 1U & 1U) +
                                                                 (last + 1) * (vertex >> 2U)))];
    for (unsigned int d = 0; d < 3; ++d)
      widths[d] += ((vertex >> d & 1U) != 0 ? .25 : -.25) * corner;
  }
  return std::min(cell.size(), greatest_taper * std::max({length(widths[0]), length(widths[1]),
                                                          length(widths[2])}));
}

/// Gives the pressure form the cells and degrees that should meet the tolerance, if those fit.
void size_for_waves(Discretization &discretization)
{
  const Problem &problem = *discretization.problem();
  const Communicator &communicator = discretization.input().communicator;
  const WaveSizing sizing(problem, discretization.input().settings, discretization.plan(),
                          discretization.input().usual_mesh.cells.size());
  // Any cell in which a known field fades out would miss it if it were this much larger.
  constexpr double near_source = 4.;
  // Cells that were cut to the waves widen outward, and are small only where the shape is
  // intricate.
  constexpr double share_of_widest = 0.75;
  const bool is_fitted = discretization.input().geometry->fits_waves();
  const auto divide = [&](const Cell &cell)
  {
    const double wavenumber = cell.zone == Zone::solid
                                  ? 0.
                                  : (is_fitted ? share_of_widest : 1.) *
                                        problem.medium(cell.region, cell.centre).wavenumber.real();
    return sizing.divide(
        std::max(wavenumber * (is_fitted ? cell.size() : effective_size(cell, problem.dim)),
                 cell.zone == Zone::layer
                     ? wavenumber * cell.extents[0] + fading_across(cell, problem.stretching)
                     : 0.),
        is_fitted || cell.zone != Zone::fluid ||
            misses_source(*discretization.load(), cell, near_source));
  };
  std::map<CellKey, unsigned int> degrees;
  const auto plan_degrees = [&]
  {
    double nodes = 0.;
    communicator.fail_together(
        [&]
        {
          for (const Cell &cell : discretization.cells())
          {
            const WaveSizing::Division division = divide(cell);
            degrees[cell.key] = division.degree;
            nodes += division.size.nodes;
          }
        });
    return communicator.sum(nodes);
  };
  if (plan_degrees() > most_nodes(discretization))
    return;
  split_within_limit(discretization, [&](const Cell &cell) { return divide(cell).splits > 0; });
  plan_degrees();
  match_larger_neighbours(*discretization.mesh().linear_space(), degrees);
  discretization.set_degrees([&](const Cell &cell) { return degrees.at(cell.key); });
}
} // namespace

bool misses_source(const Load &load, const Cell &cell, const double factor, const double fineness)
{
  const auto misses = [&](const KnownField::Monopole &source)
  {
    const double gap =
        length(cell.centre - in_model_coordinates(source.position, load.dimension())) -
        source.reach;
    return source.is_faded() &&
           fineness * factor * cell.size() > spacing_near_sources * cell.degree * source.reach &&
           std::any_of(cell.mapping_nodes.begin(), cell.mapping_nodes.end(),
                       [&](const Point &node)
                       { return std::max(1., factor) * length(node - cell.centre) > gap; });
  };
  const std::vector<KnownField::Monopole> &sources = load.known().sources();
  return cell.zone == Zone::fluid && std::any_of(sources.begin(), sources.end(), misses);
}

bool is_too_coarse(const Discretization &discretization, const Cell &cell, const double factor)
{
  // A plan along the range is made to hold at once, so it must also hand the wave over closely.
  constexpr double closer = 6.;
  if (misses_source(*discretization.load(), cell, factor,
                    discretization.plan().is_along_range ? closer : 1.))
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
  if (discretization.plan().formulation == Formulation::pressure)
    size_for_waves(discretization);
  else if (adapts_degrees(settings) && discretization.problem()->has_solids())
    unlock_solids(discretization);
  resolve_waves_and_sources(discretization);
  discretization.balance();
}

void resolve_waves_and_sources(Discretization &discretization)
{
  split_within_limit(discretization,
                     [&](const Cell &cell) { return is_too_coarse(discretization, cell); });
}
} // namespace amphase
