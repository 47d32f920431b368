#include "problem/load.h"

#include "geometry/matching/conditions.h"
#include "geometry/surroundings/surroundings.h"
#include "model/azimuth/revolution.h"
#include "problem/point_sources.h"

namespace amphase
{
namespace
{
KnownField incident_field_of(const Problem &problem)
{
  KnownField known(problem.dimension, problem.frequency, problem.surroundings.mirrors);
  if (const Model &model = problem.model; model.incident_wave)
    known.set_incident_wave(model.incident_wave, model.background->at({}, problem.frequency));
  if (problem.model.incident_wave && problem.surroundings.ground)
    known.set_ground(*problem.surroundings.ground);
  return known;
}

KnownField known_field_of(const Communicator &communicator, const Problem &problem,
                          const Cells &cells)
{
  KnownField known = incident_field_of(problem);
  add_point_sources(communicator, cells, problem, known);
  return known;
}
} // namespace

Load::Load(const Communicator &communicator, std::shared_ptr<const Problem> given_origin,
           const CoarseMesh &bare, const Cells &cells, const double tolerance,
           Features::SmoothRegions smooth)
    : origin(std::move(given_origin)), whole(origin),
      known_field(known_field_of(communicator, *origin, cells)),
      found_features(std::make_shared<Features>(*origin, bare, communicator, cells, tolerance,
                                                std::move(smooth)))
{
}

Load Load::part(const Harmonic &harmonic) const
{
  auto problem = std::make_shared<Problem>(*origin);
  for (auto &[name, condition] : problem->model.boundaries)
    if (is_driven(*condition))
      condition = part_of(condition, harmonic);
  problem->assign_roles();
  // They live on in the known field.
  problem->model.sources.clear();
  Load load = *this;
  load.origin = std::move(problem);
  load.known_field = known_field.part(harmonic);
  return load;
}

Load Load::with(std::shared_ptr<const IncidentWave> wave, const CoarseMesh &bare) const
{
  assert(known_field.sources().empty());
  auto problem = std::make_shared<Problem>(*origin);
  problem->model.incident_wave = std::move(wave);
  if (!surroundings().mirrors.empty() || surroundings().ground)
    problem->surroundings = find_surroundings(bare, problem->model, problem->frequency);
  Load load = *this;
  load.known_field = incident_field_of(*problem);
  load.whole = load.origin = std::move(problem);
  return load;
}

Load Load::without_known_field() const
{
  Load load = *this;
  load.known_field = {};
  return load;
}

bool Load::must_sound() const
{
  return !found_features->silent_boundaries().empty() ||
         std::any_of(model().sources.begin(), model().sources.end(),
                     [](const PointSource &source) { return source.volume_velocity != 0.; });
}

bool Load::fits(const Problem &problem) const
{
  const auto kind = [](const BoundaryRole &role)
  {
    return std::tuple(role.pressure != nullptr, role.robin != nullptr, role.is_open(),
                      role.holds_solid());
  };
  const auto is_same = [](const std::optional<MediumValue> &a, const std::optional<MediumValue> &b)
  { return a && b ? a->wavenumber == b->wavenumber && a->density == b->density : !a && !b; };
  return origin->frequency == problem.frequency &&
         std::equal(problem.uniform_media.begin(), problem.uniform_media.end(),
                    origin->uniform_media.begin(), origin->uniform_media.end(), is_same) &&
         std::equal(
             problem.roles.begin(), problem.roles.end(), origin->roles.begin(), origin->roles.end(),
             [&](const BoundaryRole &a, const BoundaryRole &b) { return kind(a) == kind(b); });
}
} // namespace amphase
