#include "control/arrivals/origins.h"

#include "base/text.h"
#include "geometry/matching/conditions.h"

namespace amphase
{
std::vector<Origin> free_origins(const Model &model)
{
  std::vector<Origin> origins;
  if (model.incident_wave)
    origins.push_back({"incident wave", {}, {}, {}});
  for (std::size_t s = 0; s < model.sources.size(); ++s)
    if (const PointSource &source = model.sources[s]; source.volume_velocity != 0.)
      origins.push_back({source.name, Box{source.position, source.position}, {s}, {}});
  return origins;
}

std::optional<Origin> origin_on(const std::vector<Face> &faces, const CoarseMesh &mesh,
                                const Model &model)
{
  Origin origin;
  std::vector<Face> driven;
  std::vector<std::string> names;
  for (const Face &face : faces)
    if (const std::string &name = mesh.boundary_names[face.boundary];
        is_driven(*model.boundaries.at(name)))
    {
      driven.push_back(face);
      if (origin.boundaries.insert(face.boundary).second)
        names.push_back(name);
    }
  if (driven.empty())
    return {};
  origin.name = join(names, " and ");
  origin.place = box_round(driven);
  return origin;
}

std::vector<Origin> gathered(const std::vector<Origin> &origins,
                             const std::function<bool(const Point &gap)> &is_wide)
{
  std::vector<Origin> groups;
  std::vector<bool> is_taken(origins.size());
  for (std::size_t first = 0; first < origins.size(); ++first)
  {
    if (is_taken[first])
      continue;
    Origin &group = groups.emplace_back(origins[first]);
    std::vector<std::size_t> members{first};
    for (std::size_t m = 0; m < members.size() && group.place; ++m)
      for (std::size_t other = first + 1; other < origins.size(); ++other)
        if (const Origin &next = origins[other];
            !is_taken[other] && next.place &&
            !is_wide(origins[members[m]].place.value().gap_to(*next.place)))
        {
          is_taken[other] = true;
          members.push_back(other);
          group.place->include(*next.place);
          group.sources.insert(group.sources.end(), next.sources.begin(), next.sources.end());
          group.boundaries.insert(next.boundaries.begin(), next.boundaries.end());
        }
    if (members.size() > 1)
      group.name += " and " + std::to_string(members.size() - 1) + " more";
  }
  return groups;
}
} // namespace amphase
