#include "geometry/remeshing/coarse_surface.h"

#include "geometry/charts.h"
#include "geometry/elements/tiling.h"
#include "geometry/remeshing/distances.h"
#include "geometry/surface/adjacency.h"
#include "geometry/surface/crossings.h"

#include <set>
#include <utility>

namespace amphase
{
namespace
{
/// Each halves the triangles that cross. A wall may be 4ⁿ times thinner than a chord's gap.
constexpr unsigned int most_refinements = 14;
constexpr unsigned int refinements_for_features = 3;
/// In allowed deviations: a distance that the remesher's few samples must have missed.
constexpr double missed_distance = 2.5;
/// A triangle whose map comes nearer to folding is left flat. It is too small to have been split.
constexpr double least_usable_stretch = .08;

void straighten_folded(CoarseSurface &surface)
{
  const Adjacency adjacency(surface.flat);
  for (bool is_done = false; !std::exchange(is_done, true);)
    for (unsigned int t = 0; t < surface.curved.size(); ++t)
      if (least_stretch(surface.curved[t]) < least_usable_stretch)
      {
        surface.curved[t] = {surface.curved[t].corners, {}, {}};
        for (unsigned int side = 0; side < 3; ++side)
          if (const unsigned int other = adjacency.across(t, side); other != no_index)
            surface.curved[other]
                .sides[corner_of(surface.flat.triangles[other].corners,
                                 surface.flat.triangles[t].corners[next_corner(side)])] = {};
        is_done = false;
      }
}
} // namespace

CoarseSurface::CoarseSurface(Remesher &remesher)
{
  const Sheets &sheets = remesher.sheets;
  const EditableSurface &mesh = remesher.mesh;
  flat.planes = sheets.surface.planes;
  flat.metres_per_unit = sheets.surface.metres_per_unit;
  for (unsigned int refinement = 0;; ++refinement)
  {
    origins = mesh.live_triangles();
    flat.vertices = mesh.vertices;
    flat.patch_names = sheets.surface.patch_names;
    flat.triangles.clear();
    curved.clear();
    std::vector<unsigned int> own_sheets;
    for (const unsigned int t : origins)
    {
      const SheetTriangle &triangle = mesh.triangles[t];
      double distance = 0.;
      flat.triangles.push_back({triangle.corners, sheets.patches[triangle.sheet]});
      curved.push_back(remesher.judge.fit(triangle, mesh.corners_of(triangle), distance));
      own_sheets.push_back(triangle.sheet);
    }
    flat.drop_unused();
    straighten_folded(*this);

    std::set<unsigned int> poor;
    for (const auto &[first, second] : find_crossings(flat))
      poor.insert({origins[first], origins[second]});
    if (!poor.empty() && refinement == most_refinements)
      throw BadMesh("two parts of the surface come too close to be meshed, near " +
                    flat.place(centroid(mesh.corners_of(mesh.triangles[*poor.begin()]))) + ".");
    if (poor.empty())
    {
      const Distances distances = measure_distances(sheets, curved, own_sheets);
      deviations = distances.of_patches;
      for (std::size_t t = 0; t < curved.size() && refinement < refinements_for_features; ++t)
        if (distances.of_triangles[t] > missed_distance * sheets.deviation)
          poor.insert(origins[t]);
    }
    if (poor.empty())
      return;
    remesher.refine({poor.begin(), poor.end()});
  }
}
} // namespace amphase
