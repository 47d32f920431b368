#include "application/parameters/read_model.h"

#include "base/text.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/load_cases.h"
#include "geometry/matching/model_check.h"
#include "mesh/region_finder.h"
#include "model/azimuth/harmonic.h"
#include "model/datum.h"
#include "model/incident_waves/plane.h"
#include "model/source_level.h"

#include <amphase/base/create.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// The mesh's spelling of the section's name.
std::string mesh_name(const FileSection &section, const std::vector<std::string> &names,
                      const std::string &noun, const std::string &plural)
{
  const std::string &name = section.name();
  if (std::find(names.begin(), names.end(), name) != names.end())
    return name;
  const auto is_alike = [&](const std::string &other) { return same_name(name, other); };
  if (std::count_if(names.begin(), names.end(), is_alike) != 1)
    throw InputError(section.place() + ": " + section.title() + ": the geometry has no " + noun +
                     " " + in_quotes(name) + "." + alternatives(name, names, plural));
  return *std::find_if(names.begin(), names.end(), is_alike);
}

template <typename Value>
void insert_once(std::map<std::string, Value> &map, const std::string &name, Value value,
                 const FileSection &section)
{
  if (!map.emplace(name, std::move(value)).second)
    throw InputError(section.place() + ": " + section.title() +
                     ": another subsection has this name, in other letter case.");
}

template <typename Kind>
std::shared_ptr<const Kind> create(const FileSection &section, Case &the_case)
{
  std::shared_ptr<const Kind> plugin = section.create<Kind>({the_case.dimension});
  the_case.types[plugin.get()] = section.type();
  return plugin;
}

Solid read_solid(const ParameterSection &parameters)
{
  const double density = parameters.positive_number("Density");
  const double loss_factor = parameters.number("Loss factor");
  if (!parameters.is_set("Longitudinal wave speed") && !parameters.is_set("Shear wave speed"))
    return {parameters.positive_number("Young modulus"), parameters.number("Poisson ratio"),
            density, loss_factor};

  for (const char *key : {"Young modulus", "Poisson ratio"})
    if (parameters.is_set(key))
      parameters.fail(key, "give either Young modulus and Poisson ratio, or the two wave speeds.");
  const double longitudinal = std::pow(parameters.positive_number("Longitudinal wave speed"), 2);
  const double shear = std::pow(parameters.positive_number("Shear wave speed"), 2);
  if (!(3. * longitudinal > 4. * shear))
    parameters.fail("Shear wave speed", "it must be below √3/2 of the Longitudinal wave speed, or "
                                        "the bulk modulus is not positive.");
  const double poisson_ratio = 0.5 * (longitudinal - 2. * shear) / (longitudinal - shear);
  return {2. * density * shear * (1. + poisson_ratio), poisson_ratio, density, loss_factor};
}

/// In the drives' own spelling.
void read_load_cases(const ParameterSection &top, Model &model)
{
  const std::vector<std::string> drives = drives_of(model);
  model.load_cases = top.list("Load cases");
  for (std::string &name : model.load_cases)
  {
    const auto is_alike = [&](const std::string &drive) { return same_name(name, drive); };
    if (std::count_if(drives.begin(), drives.end(), is_alike) == 1)
      name = *std::find_if(drives.begin(), drives.end(), is_alike);
  }
  for (const std::string &drive : drives)
    if (!model.load_cases.empty() && std::find(model.load_cases.begin(), model.load_cases.end(),
                                               drive) == model.load_cases.end())
      top.note("Load cases", in_quotes(drive) + " is not listed, so it is silent in all of them.");
}

/// A plugin's wave may have a key of the same name.
void read_aspects(const FileSection &wave, Model &model)
{
  if (wave.type() != "plane" || !wave.is_set("Aspect angles"))
    return;
  model.aspect_angles = read_aspect_angles(wave);
  if (model.aspect_angles.size() > 1)
    wave.note("Aspect angles",
              "backscatter.csv has all of them. The other outputs are for the first, " +
                  format_number(model.aspect_angles[0]) + "°.");
}

void read_regions(const Sections &sections, Case &the_case)
{
  Model &model = the_case.model;
  const std::vector<std::string> &names = the_case.mesh.region_names;
  const auto region_of = [&](const FileSection &section)
  { return mesh_name(section, names, "region", "regions found"); };
  for (const FileSection *section : sections.named("Solid"))
    insert_once(model.solids, region_of(*section), read_solid(*section), *section);
  for (const FileSection *section : sections.named("Medium"))
    insert_once(model.media, region_of(*section), create<Medium>(*section, the_case), *section);

  const bool all_are_named =
      !model.media.empty() && model.media.size() + model.solids.size() >= names.size();
  if (all_are_named && !sections["Medium"].is_used() && !sections["Incident wave"].is_used())
    model.background = model.media.begin()->second;
  else
    model.background = create<Medium>(sections["Medium"], the_case);
}

PointSource read_source(const FileSection &section, const Dimension dimension)
{
  if (section.is_set("Level") && section.is_set("Volume velocity"))
    section.fail("Level", "give either a Level or a Volume velocity.");
  const double amplitude = section.is_set("Level") ? 1. : section.number("Volume velocity");
  return {section.name(), section.point_in_space("Position", dimension),
          Polar{amplitude, section.number("Phase")}.value()};
}

/// A level is that in the fluid round the source, at each frequency.
void read_sources(const Sections &sections, Case &the_case)
{
  Model &model = the_case.model;
  const Dimension dimension = the_case.dimension;
  const std::vector<const FileSection *> given = sections.named("Source");
  std::vector<Point> places;
  places.reserve(given.size());
  for (const FileSection *section : given)
    places.push_back(in_model_coordinates(
        model.sources.emplace_back(read_source(*section, dimension)).position, dimension));
  const auto has_level = [](const FileSection *section) { return section->is_set("Level"); };
  if (std::none_of(given.begin(), given.end(), has_level))
    return;
  const std::vector<std::optional<unsigned int>> regions = regions_at(the_case.mesh, places);
  for (std::size_t s = 0; s < given.size(); ++s)
    if (has_level(given[s]))
    {
      const auto medium =
          regions[s] ? medium_of(model, the_case.mesh.region_names[*regions[s]]) : nullptr;
      if (!medium)
        given[s]->fail("Position", "the source is not in the fluid.");
      const double pressure = std::sqrt(2.) *
                              sections["Output"].positive_number("Reference pressure") *
                              std::pow(10., given[s]->number("Level") / 20.);
      model.sources[s].spectrum = [=, place = places[s]](const double frequency) {
        return pressure / pressure_at_one_metre(medium->at(place, frequency), frequency, dimension);
      };
    }
}
} // namespace

void read_model(const Sections &sections, Case &the_case)
{
  Model &model = the_case.model;
  read_regions(sections, the_case);
  const std::vector<std::string> names = addressable_boundaries(the_case.mesh);
  for (const FileSection *section : sections.named("Boundary"))
    insert_once(model.boundaries, mesh_name(*section, names, "boundary", "boundaries found"),
                create<BoundaryCondition>(*section, the_case), *section);
  for (const auto &[name, type] : the_case.geometry->usual_conditions())
    if (model.boundaries.count(name) == 0)
    {
      model.boundaries[name] = amphase::create<BoundaryCondition>(type, {the_case.dimension});
      the_case.types[model.boundaries[name].get()] = type;
    }
  read_sources(sections, the_case);
  if (sections["Incident wave"].is_used())
    model.incident_wave = create<IncidentWave>(sections["Incident wave"], the_case);
  read_aspects(sections["Incident wave"], model);
  if (const FileSection &wave = sections["Incident wave"]; wave.type() == "plane")
    model.has_finite_ground = wave.choice("Ground", {"endless", "meshed"}) == "meshed";
  read_load_cases(sections[""], model);
  if (sections["Exact solution"].is_used())
    model.exact_solution = [datum = Datum(sections["Exact solution"], Expression::Place::volume)](
                               const Point &position, const double frequency)
    { return datum.value(position, frequency); };
}
} // namespace amphase
