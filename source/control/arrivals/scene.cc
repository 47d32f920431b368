#include "control/arrivals/scene.h"

#include "discretization/range/range_plan.h"
#include "geometry/matching/conditions.h"
#include "geometry/reflectors/covers.h"
#include "geometry/surroundings/symmetry.h"
#include "model/boundary_conditions/derived.h"

#include <numeric>

namespace amphase
{
namespace
{
/// Two waves from nearer than this leave few lobes, which one carrier holds.
constexpr double wavelengths_apart = 3.;
/// A body's cells must follow it to this share of the tolerance, since arrivals may cancel.
constexpr double share_for_shape = 0.1;

/// Echoes between such planes come back, again and again.
bool face_each_other(const Mirror &a, const Mirror &b)
{
  return dot(a.normal, b.normal) < -plane_tolerance;
}
} // namespace

Scene::Scene(const SolverInput &input, const Problem &problem)
    : input(input), problem(problem),
      whole(input.geometry->create_mesh(
          {problem.largest_wavenumber, 1., 1., share_for_shape * input.settings.tolerance}))
{
  bool has_local_conditions = false;
  for (std::size_t b = problem.roles.size(); b-- > 0;)
    if (problem.roles[b].layer != nullptr)
      layered = static_cast<int>(b);
    else
      has_local_conditions = has_local_conditions || problem.roles[b].is_open();

  Reflectors found = find_reflectors(whole, input.model);
  // An incident wave comes in along a wall as well, where no layer could hand it over.
  const std::size_t most_walls = input.model.incident_wave ? 0 : 1;
  has_covers = !found.bodies.empty() && found.is_complete && whole.region_names.size() == 1 &&
               layered != no_boundary && !has_local_conditions &&
               found.walls.size() <= most_walls &&
               (found.walls.empty() || found.walls[0].boundaries.size() == 1);
  if (has_covers)
    gather_round_bodies(std::move(found));
  else
    gather_between_walls(found);
}

bool Scene::is_apart(const double distance) const
{
  return distance * problem.largest_wavenumber > 2. * pi * wavelengths_apart;
}

void Scene::gather_round_bodies(Reflectors found)
{
  found_reflectors = std::move(found.walls);
  found_reflectors.insert(found_reflectors.end(), found.bodies.begin(), found.bodies.end());
  std::vector<std::size_t> all(found_reflectors.size());
  std::iota(all.begin(), all.end(), 0);
  for (const std::size_t r : all)
    if (std::optional<Origin> origin = origin_on(found_reflectors[r].faces, whole, input.model))
    {
      origin->name = found_reflectors[r].name;
      found_families.push_back({std::move(*origin), all, r});
    }
  for (Origin &origin : gathered(free_origins(input.model),
                                 [this](const Point &gap) { return is_apart(length(gap)); }))
  {
    std::optional<std::size_t> host;
    double nearest = HUGE_VAL;
    for (const std::size_t r : all)
      if (const double distance =
              origin.place ? found_reflectors[r].distance_to(*origin.place) : HUGE_VAL;
          distance < nearest && !is_apart(distance))
      {
        nearest = distance;
        host = r;
      }
    found_families.push_back({std::move(origin), all, host});
  }
}

void Scene::gather_between_walls(const Reflectors &found)
{
  // A carrier along the range holds all waves from one x, with their echoes.
  const Strata *strata = Strata::of(input.geometry.get());
  const bool is_along_range = strata != nullptr && !focus_of(*strata, problem);
  for (const Reflector &wall : found.walls)
    if (!is_along_range &&
        std::none_of(found.planes.begin(), found.planes.end(),
                     [&](const Mirror &other) { return face_each_other(*wall.plane, other); }))
      found_reflectors.push_back(wall);

  std::vector<Origin> origins = free_origins(input.model);
  std::map<int, std::vector<Face>> faces;
  for (const Face &face : Surface(whole).faces)
    if (face.boundary >= 0)
      faces[face.boundary].push_back(face);
  for (const auto &boundary : faces)
    if (std::optional<Origin> origin = origin_on(boundary.second, whole, input.model))
      origins.push_back(std::move(*origin));

  for (Origin &origin : gathered(origins, [&](const Point &gap)
                                 { return is_apart(is_along_range ? gap[0] : length(gap)); }))
  {
    Family family{std::move(origin), {}, {}};
    for (std::size_t r = 0; r < found_reflectors.size() && family.origin.place; ++r)
      if (is_apart(found_reflectors[r].distance_to(*family.origin.place)))
        family.reflectors.push_back(r);
    found_families.push_back(std::move(family));
  }
}

SolverInput Scene::stage(const Family &family, const std::optional<std::size_t> own) const
{
  SolverInput part = input;
  Model &model = part.model;
  model.sources.clear();
  model.incident_wave = nullptr;
  model.exact_solution = {};
  for (auto &entry : model.boundaries)
    if (is_driven(*entry.second))
      entry.second = silenced(entry.second);

  if (has_covers)
  {
    const Reflector *kept = own ? &found_reflectors[*own] : nullptr;
    part.geometry = kept != nullptr && !kept->plane ? covering_shell(whole, layered, *kept)
                                                    : covering_box(whole, layered, kept);
    part.usual_mesh = part.geometry->create_mesh({});
    return part;
  }
  if (Strata::of(input.geometry.get()) != nullptr && !family.reflectors.empty())
  {
    part.usual_mesh.layer_directions.clear();
    part.geometry = fixed_geometry(part.usual_mesh);
  }
  const std::shared_ptr<const BoundaryCondition> opening =
      layered != no_boundary ? model.boundaries.at(whole.boundary_names[layered])
                             : std::make_shared<LayerCondition>();
  for (const std::size_t r : family.reflectors)
    for (const int boundary : found_reflectors[r].boundaries)
      if (r != own)
        model.boundaries.at(whole.boundary_names[boundary]) = opening;
  return part;
}

SolverInput Scene::direct(const Family &family) const
{
  SolverInput part = stage(family, family.host);
  const Origin &origin = family.origin;
  if (!origin.place)
    part.model.incident_wave = input.model.incident_wave;
  for (const std::size_t source : origin.sources)
    part.model.sources.push_back(input.model.sources[source]);
  for (const int boundary : origin.boundaries)
    part.model.boundaries.at(whole.boundary_names[boundary]) =
        input.model.boundaries.at(whole.boundary_names[boundary]);
  return part;
}

SolverInput Scene::echo(const Family &family, const std::size_t reflector,
                        const Answer &answer) const
{
  SolverInput part = stage(family, reflector);
  for (const int boundary : found_reflectors[reflector].boundaries)
  {
    auto &condition = part.model.boundaries.at(whole.boundary_names[boundary]);
    condition = answer(condition);
  }
  return part;
}
} // namespace amphase
