#include "problem/features/features.h"

#include "base/activity.h"

namespace amphase
{
namespace
{
/// The points along each edge with which every piece is sampled: about what a face's two quadrature
/// rules have between them.
constexpr unsigned int own_count = 9;
/// A piece is split if it needs more points than a cube with this many along each edge. Fewer would
/// sample its edges too often.
constexpr unsigned int largest_count = 40;
constexpr unsigned int least_count = 5;
/// In a smooth medium, a piece that is this many spacings long needs no lattice. In a longer one, a
/// swell could be smooth at that spacing, and yet slip between the piece's own points.
constexpr unsigned int longest_if_smooth = 120;
/// Of the magnitude. A sheet of less than a millionth in contrast stays below this.
constexpr double smooth_misfit = 1e-8;
/// Boundary data with long flanks are first sampled this much more widely. A peak that matters is
/// a thousand times the rest, and its flanks then leave more than this misfit.
constexpr unsigned int stride_for_flanks = 12;
constexpr double misfit_of_flanks = 1e-5;
/// The share of the tolerance that hidden parts of boundary data may take. Less would have the
/// quadrature chase every kink of a table.
constexpr double negligible_share = 0.2;

constexpr std::size_t integrals_per_boundary = DataSample::channel_count + 1;

double longest_side(const CoarseMesh &mesh)
{
  double longest = 0.;
  for (unsigned int d = 0; d < 3; ++d)
  {
    const auto [lowest, highest] =
        std::minmax_element(mesh.vertices.begin(), mesh.vertices.end(),
                            [d](const Point &a, const Point &b) { return a[d] < b[d]; });
    longest = std::max(longest, (*highest)[d] - (*lowest)[d]);
  }
  return longest;
}

bool is_smooth(const Roughnesses &channels, const double allowed = smooth_misfit)
{
  return std::all_of(channels.begin(), channels.end(),
                     [&](const Roughness &channel)
                     { return channel.misfit <= allowed * channel.magnitude; });
}
} // namespace

Features::Features(Problem given_problem, const CoarseMesh &bare, const Communicator &communicator,
                   const Cells &cells, const double tolerance, SmoothRegions given_smooth)
    : problem(std::move(given_problem)), model_size(longest_side(bare)), tolerance(tolerance),
      integrals(integrals_per_boundary * problem.roles.size()), smooth(std::move(given_smooth)),
      is_rough(problem.media.size())
{
  smooth.resize(problem.media.size());
  for (const std::string &name : bare.boundary_names)
  {
    const BoundaryCondition &condition = *problem.model.boundaries.at(name);
    is_varying.push_back(!condition.is_uniform() &&
                         dynamic_cast<const LayerCondition *>(&condition) == nullptr);
  }
  communicator.fail_together(
      [&]
      {
        for (const Cell &cell : cells)
          for (const Piece &piece : pieces_of(cell))
            if (piece.face != Piece::inside)
            {
              double *sums = &integrals[integrals_per_boundary * cell.boundaries[piece.face]];
              const double area = piece.measure(problem.dimension);
              for (const Roughness &channel : in(piece).whole)
                *sums++ += area * channel.magnitude;
              *sums += area;
            }
      });
  communicator.sum(integrals);
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
  {
    const double *sums = &integrals[integrals_per_boundary * b];
    const double driving = sums[0] + (problem.roles[b].solid != nullptr ? sums[1] + sums[2] : 0.);
    if (is_varying[b] && problem.roles[b].is_driven && driving == 0.)
      silent.push_back(b);
  }
}

std::vector<Piece> Features::pieces_of(const Cell &cell) const
{
  std::vector<Piece> pieces;
  if (problem.varies(cell.region))
    pieces.push_back({&cell, cell.key});
  for (unsigned int face = 0; face < 2 * problem.dim; ++face)
    if (cell.boundaries[face] >= 0 && is_varying[cell.boundaries[face]])
      pieces.push_back({&cell, cell.key, face});
  return pieces;
}

Roughnesses Features::sample(const Piece &piece, const Counts &counts) const
{
  const Cell &cell = *piece.cell;
  const bool is_face = piece.face != Piece::inside;
  const std::vector<DataSample> samples = sample_lattice(problem, piece, counts);
  const Roughnesses found =
      roughness_of(samples, counts, piece.extents(), cell.zone == Zone::solid ? 3 : 2);
  // The quadrature finds the whole of a patch from a hint of it. A sheet counts as it is measured.
  const bool is_lattice = *std::max_element(counts.begin(), counts.end()) > own_count;
  return is_face || !is_lattice || is_smooth(found)
             ? found
             : roughness_of(samples, counts, piece.extents(), 2, Measure::residual);
}

/// True if the medium varies along one coordinate alone, and is smooth on a line through the piece.
bool Features::is_smooth_profile(const Piece &piece, const double spacing) const
{
  std::vector<unsigned int> axes;
  for (unsigned int d = 0; d < problem.dim; ++d)
    if (problem.media[piece.cell->region]->varies_along(d))
      axes.push_back(d);
  if (axes.size() != 1)
    return false;
  const unsigned int axis = axes[0];
  const Counts coarse{least_count, least_count, problem.dim == 3 ? least_count : 1};
  std::vector<Point> points;
  for_lattice(piece, problem.dim, coarse,
              [&](const Point &x, const Point &) { points.push_back(x); });
  const auto [first, last] =
      std::minmax_element(points.begin(), points.end(),
                          [axis](const Point &a, const Point &b) { return a[axis] < b[axis]; });
  const Point span = *last - *first;
  const unsigned int count = least_count + static_cast<unsigned int>(span[axis] / spacing);
  std::vector<DataSample> samples;
  samples.reserve(count);
  for (unsigned int i = 0; i < count; ++i)
    samples.push_back(medium_data(problem, *piece.cell, *first + (i / (count - 1.)) * span));
  return is_smooth(roughness_of(samples, {count, 1, 1}, {span[axis], 0.}, 2));
}

/// For faces in space, where the `needed` lattice has millions of points.
bool Features::is_smooth_from_afar(const Piece &piece, Counts needed) const
{
  const Cell &cell = *piece.cell;
  if (piece.face == Piece::inside || problem.dim < 3 || problem.varies(cell.region) ||
      !problem.model.boundaries.at(problem.boundary_names[cell.boundaries[piece.face]])
           ->has_long_flanks())
    return false;
  for (unsigned int &count : needed)
    count = count == 1 ? 1 : own_count + count / stride_for_flanks;
  return is_smooth(sample(piece, needed), misfit_of_flanks);
}

Features::Finding Features::search(const Piece &piece) const
{
  const unsigned int lattice_dimension = problem.dim - (piece.face == Piece::inside ? 0 : 1);
  // A ball hits a lattice if it is as wide as the diagonal between its points.
  const double spacing =
      narrowest_share(lattice_dimension) * model_size / std::sqrt(lattice_dimension);
  const Point extents = piece.extents();
  Counts own{1, 1, 1};
  Counts needed{1, 1, 1};
  for (unsigned int d = 0; d < 3; ++d)
    if (extents[d] > 0.)
    {
      own[d] = own_count;
      needed[d] = std::max(least_count, 2 + static_cast<unsigned int>(extents[d] / spacing));
    }
  const unsigned int most_needed = *std::max_element(needed.begin(), needed.end());

  Finding finding{sample(piece, own)};
  const bool is_medium = piece.face == Piece::inside;
  const unsigned int region = piece.cell->region;
  if (is_medium && most_needed <= longest_if_smooth &&
      (smooth[region] || (most_needed > own_count && is_smooth_profile(piece, spacing))))
    return finding;
  const auto as_finest = [&](const Roughnesses &found)
  {
    if (is_medium && !is_smooth(found))
      is_rough[region] = 1.;
    return found;
  };
  if (most_needed <= own_count)
    return {as_finest(finding.whole)};
  if (is_smooth_from_afar(piece, needed))
    return finding;
  std::vector<Roughnesses> finer;
  if (1. * needed[0] * needed[1] * needed[2] <= std::pow(largest_count, lattice_dimension))
    finer.push_back(as_finest(sample(piece, needed)));
  else
    for (const Piece &child : piece.children(problem.dim))
      finer.push_back(in(child).whole);

  const double share = 1. / static_cast<double>(finer.size());
  for (unsigned int channel = 0; channel < DataSample::channel_count; ++channel)
  {
    Roughness mean;
    for (const Roughnesses &part : finer)
    {
      mean.misfit += share * part[channel].misfit;
      mean.square += share * part[channel].square;
      mean.magnitude += share * part[channel].magnitude;
    }
    Roughness &whole = finding.whole[channel];
    whole = {std::max(whole.misfit, mean.misfit), std::max(whole.square, mean.square),
             mean.magnitude};
    finding.hidden[channel] = mean.misfit;
  }
  return finding;
}

const Features::Finding &Features::in(const Piece &piece) const
{
  const std::pair place(piece.key, piece.face);
  const auto known = findings.find(place);
  return (known != findings.end() ? known : findings.emplace(place, search(piece)).first)->second;
}

double Features::share_of_misfit(const Piece &piece) const
{
  const double *sums = &integrals[integrals_per_boundary * piece.cell->boundaries[piece.face]];
  double largest = 0.;
  for (unsigned int channel = 0; channel < DataSample::channel_count; ++channel)
    if (sums[channel] > 0.)
      largest = std::max(largest, in(piece).whole[channel].misfit / sums[channel]);
  return largest * piece.measure(problem.dimension);
}

Features::SmoothRegions Features::smooth_regions(const Communicator &communicator,
                                                 const Cells &cells, const double frequency) const
{
  const Activity activity("searching for thin features");
  const auto carries_over = [&](const unsigned int region)
  {
    return problem.varies(region) && (frequency == problem.frequency ||
                                      !problem.media[region]->changes_shape_with_frequency());
  };
  communicator.fail_together(
      [&]
      {
        for (const Cell &cell : cells)
          if (carries_over(cell.region))
            in({&cell, cell.key});
      });
  std::vector<double> rough = is_rough;
  communicator.max(rough);
  SmoothRegions found(rough.size());
  for (unsigned int region = 0; region < found.size(); ++region)
    found[region] = carries_over(region) && rough[region] == 0.;
  return found;
}

bool Features::hides(const Cell &cell, const unsigned int face, const Grid &patch) const
{
  if (cell.boundaries[face] < 0 || !is_varying[cell.boundaries[face]])
    return false;
  const double width = patch.width[face / 2 == 0 ? 1 : 0];
  const auto depth = static_cast<unsigned int>(-std::ilogb(width));
  if (cell.key.level + depth > deepest_level(problem.dim))
    return false;
  Piece piece{&cell, cell.key.descendant((face % 2) << (face / 2), depth), face};
  for (unsigned int d = 0; d < problem.dim; ++d)
    piece.key.offset[d] += std::lround(patch.lower[d] / width);

  const double *sums = &integrals[integrals_per_boundary * cell.boundaries[face]];
  const double area = sums[DataSample::channel_count];
  for (unsigned int channel = 0; channel < DataSample::channel_count; ++channel)
    if (in(piece).hidden[channel] * area > negligible_share * tolerance * sums[channel])
      return true;
  return false;
}
} // namespace amphase
