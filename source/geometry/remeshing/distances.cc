#include "geometry/remeshing/distances.h"

#include "geometry/charts.h"
#include "geometry/mean_square.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Along a curved triangle's side: the steps between samples, and the flat pieces that stand in for
/// it in a search.
constexpr unsigned int sample_steps = 9;
constexpr unsigned int search_steps = 4;
/// Of the given facets. More find smaller spikes on the finest scans.
constexpr std::size_t most_facets = 100000;

std::vector<std::array<Weights, 3>> search_pieces()
{
  const auto at = [](const unsigned int i, const unsigned int j)
  {
    return Weights{1. - double(i + j) / search_steps, double(i) / search_steps,
                   double(j) / search_steps};
  };
  std::vector<std::array<Weights, 3>> pieces;
  for (unsigned int i = 0; i < search_steps; ++i)
    for (unsigned int j = 0; i + j < search_steps; ++j)
    {
      pieces.push_back({at(i, j), at(i + 1, j), at(i, j + 1)});
      if (i + j + 1 < search_steps)
        pieces.push_back({at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  return pieces;
}

std::vector<MeanSquare> from_facets(const Sheets &sheets,
                                    const std::vector<CurvedTriangle> &triangles,
                                    const std::vector<unsigned int> &own_sheets)
{
  const std::vector<std::array<Weights, 3>> pieces = search_pieces();
  std::vector<std::vector<Nearest::Item>> items(sheets.patches.size());
  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (unsigned int p = 0; p < pieces.size(); ++p)
      items[own_sheets[t]].push_back(
          {{triangles[t].position(pieces[p][0]), triangles[t].position(pieces[p][1]),
            triangles[t].position(pieces[p][2])},
           static_cast<unsigned int>(t * pieces.size() + p)});
  const std::vector<Nearest> trees(items.begin(), items.end());

  const FacetedSurface &surface = sheets.surface;
  std::vector<MeanSquare> means(triangles.size());
  const std::size_t stride = 1 + surface.triangles.size() / most_facets;
  for (std::size_t f = 0; f < surface.triangles.size(); f += stride)
  {
    const Corners at = surface.corners_of(surface.triangles[f]);
    // A facet's centre is as far from a smooth fit as any of it, so another point speaks for it.
    const Point point = surface.on_shape(surface.triangles[f], weighted(at, {.6, .25, .15}));
    const Nearest::Foot foot = trees[sheets.triangles[f].sheet].to(point);
    const std::size_t t = foot.item->label / pieces.size();
    const Weights in_piece = weights_of(foot.item->corners, foot.position);
    Weights weights{};
    for (unsigned int corner = 0; corner < 3; ++corner)
      for (unsigned int i = 0; i < 3; ++i)
        weights[i] += in_piece[corner] * pieces[foot.item->label % pieces.size()][corner][i];
    means[t].add(
        dot(point - triangles[t].position(weights), normalized(triangles[t].normal(weights))),
        static_cast<double>(stride) * length(area_normal(at)));
  }
  return means;
}
} // namespace

Distances measure_distances(const Sheets &sheets, const std::vector<CurvedTriangle> &triangles,
                            const std::vector<unsigned int> &own_sheets)
{
  const std::vector<MeanSquare> back = from_facets(sheets, triangles, own_sheets);
  const std::vector<Weights> samples = weight_lattice(sample_steps, 1);
  Distances distances;
  std::vector<MeanSquare> patches(sheets.surface.patch_names.size());
  for (std::size_t t = 0; t < triangles.size(); ++t)
  {
    MeanSquare forth;
    for (const Weights &weights : samples)
    {
      const Point point = triangles[t].position(weights);
      forth.add(length(sheets.on_sheet(own_sheets[t], point).position - point), 1.);
    }
    const double area = length(area_normal(triangles[t].corners));
    distances.of_triangles.push_back(
        std::sqrt(std::max(forth.sum / forth.area, back[t].sum / std::max(area, back[t].area))));
    patches[sheets.patches[own_sheets[t]]].add(distances.of_triangles.back(), area);
  }
  for (const MeanSquare &patch : patches)
    distances.of_patches.push_back(patch.root() + sheets.surface.deviation);
  return distances;
}
} // namespace amphase
