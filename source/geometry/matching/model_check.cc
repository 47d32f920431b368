#include "geometry/matching/model_check.h"

#include "base/text.h"
#include "geometry/face.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/load_cases.h"
#include "geometry/matching/port_check.h"
#include "model/boundary_conditions/multimode_port.h"
#include "model/boundary_conditions/sheet.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// What the faces of one boundary belong to.
struct Contact
{
  bool fluid = false;
  bool solid = false;
};

std::vector<Contact> find_contacts(const Model &model, const CoarseMesh &mesh)
{
  std::vector<Contact> contacts(mesh.boundary_names.size());
  for (const CoarseCell &cell : mesh.cells)
    for (const int boundary : cell.boundaries)
      if (boundary >= 0)
      {
        const bool is_solid = model.solids.count(mesh.region_names.at(cell.region)) > 0;
        (is_solid ? contacts.at(boundary).solid : contacts.at(boundary).fluid) = true;
      }
  return contacts;
}

template <typename Map>
void check_names(const Map &sections, const std::string &kind,
                 const std::vector<std::string> &names, const std::string &noun,
                 const std::string &plural)
{
  const auto unknown =
      std::find_if(sections.begin(), sections.end(),
                   [&](const auto &section)
                   { return std::find(names.begin(), names.end(), section.first) == names.end(); });
  if (unknown != sections.end())
    throw InputError(kind + " " + unknown->first + ": the geometry has no " + noun + " " +
                     in_quotes(unknown->first) + "." + alternatives(unknown->first, names, plural));
}

void check_condition(const std::string &name, const BoundaryCondition &condition,
                     const Contact &contact)
{
  const auto *solid = dynamic_cast<const SolidCondition *>(&condition);
  const auto *layer = dynamic_cast<const LayerCondition *>(&condition);
  const auto fail = [&](const std::string &cause)
  { throw InputError("Boundary " + name + ": " + cause); };

  if (solid == nullptr && layer == nullptr &&
      dynamic_cast<const PressureCondition *>(&condition) == nullptr &&
      dynamic_cast<const RobinCondition *>(&condition) == nullptr)
    fail("a condition must derive from PressureCondition, RobinCondition, LayerCondition or "
         "SolidCondition.");
  if (contact.solid && layer != nullptr && layer->profile != LayerCondition::Profile::linear)
    fail("a pml on a solid needs the linear Profile.");
  if (layer != nullptr ||
      (solid != nullptr && solid->support() == SolidCondition::Support::symmetry))
    return;
  if (contact.fluid && contact.solid)
    fail("it bounds both a fluid and a solid, which only the Types symmetry and pml can. Split it "
         "in two.");
  if (contact.solid && solid == nullptr)
    fail("it bounds a solid, which takes the Types load, free, clamped, displacement, symmetry and "
         "pml.");
  if (contact.fluid && solid != nullptr)
    fail("it bounds a fluid, but its Type is for the surface of a Solid.");
}

void check_placement(const std::string &name, const BoundaryCondition &condition,
                     const CoarseMesh &mesh)
{
  const auto lists = [&](const std::vector<std::string> &names)
  { return std::find(names.begin(), names.end(), name) != names.end(); };
  const bool is_outer = lists(mesh.boundary_names) || lists(mesh.boundary_groups);
  const auto fail = [&](const std::string &cause)
  { throw InputError("Boundary " + name + ": " + cause); };
  if (mesh.interface_names.count(name) > 0)
  {
    if (is_outer)
      fail("part of it lies inside the mesh. Take that part out of the physical group. For a thin "
           "wall, give it a group of its own.");
    if (mesh.inner_faces.count(name) == 0 || is_open(condition) ||
        duct_behind(condition) != nullptr ||
        dynamic_cast<const SolidCondition *>(&condition) != nullptr)
      fail("it lies inside the mesh, where only a thin wall or a sheet can be. Regions are coupled "
           "without a subsection.");
    return check_condition(name, condition, {true, false});
  }
  if (dynamic_cast<const Sheet *>(&condition) != nullptr)
    fail("a sheet needs the fluid on both sides. On a wall, use the Type impedance.");
  if (!is_outer &&
      (is_driven(condition) || dynamic_cast<const PressureCondition *>(&condition) != nullptr))
    throw InputError("Boundary " + name +
                     ": it lies on the axis, which takes no condition. Remove the subsection.");
}

std::string advice_on_unnamed(const CoarseMesh &mesh, const int boundary)
{
  if (mesh.boundary_names[boundary] == unnamed_part)
    for (const Face &face : Surface(mesh).faces)
      if (face.boundary == boundary)
        return " It is made of the outer faces in no physical group, such as that at " +
               format_point(face.position(.5, .5)) +
               " m; if that is not on the outside, the regions there do not share their nodes.";
  return {};
}

void check_boundaries(const Model &model, const CoarseMesh &mesh)
{
  const std::vector<std::string> names = addressable_boundaries(mesh);
  check_names(model.boundaries, "Boundary", names, "boundary", "boundaries found");
  for (const auto &[name, condition] : model.boundaries)
    if (condition)
      check_placement(name, *condition, mesh);
    else
      throw InputError("Boundary " + name + ": the condition is a null pointer.");
  const std::vector<Contact> contacts = find_contacts(model, mesh);
  std::vector<int> missing;
  for (unsigned int i = 0; i < contacts.size(); ++i)
    if (const auto condition = condition_of(model, mesh, i))
      check_condition(mesh.boundary_names[i], *condition, contacts[i]);
    else
      missing.push_back(int(i));
  if (missing.empty())
    return;
  const std::string &name = mesh.boundary_names[missing[0]];
  throw InputError("The boundary " + in_quotes(name) + " has no condition." +
                   advice_on_unnamed(mesh, missing[0]) + " Add 'subsection Boundary " + name +
                   "' with a Type." + alternatives("", names, "boundaries found"));
}

void check_solid(const std::string &name, const Solid &solid)
{
  const auto require = [&](const bool holds, const double value, const std::string &rule)
  {
    if (!holds || !std::isfinite(value))
      throw InputError("Solid " + name + ": " + rule + ", but is " + format_number(value) + ".");
  };
  require(solid.young_modulus > 0., solid.young_modulus, "Young modulus must be positive");
  require(solid.density > 0., solid.density, "Density must be positive");
  require(solid.loss_factor >= 0., solid.loss_factor, "Loss factor must not be negative");
  require(solid.poisson_ratio > -1. && solid.poisson_ratio < 0.5, solid.poisson_ratio,
          "Poisson ratio must be above -1 and below 0.5");
}

void check_regions(const Model &model, const CoarseMesh &mesh)
{
  check_names(model.media, "Medium", mesh.region_names, "region", "regions found");
  check_names(model.solids, "Solid", mesh.region_names, "region", "regions found");
  for (const auto &[name, solid] : model.solids)
  {
    if (model.media.count(name) > 0)
      throw InputError("The region " + in_quotes(name) + " is both a Medium and a Solid.");
    check_solid(name, solid);
  }
  for (const std::string &name : mesh.region_names)
    if (model.solids.count(name) == 0 && medium_of(model, name) == nullptr)
      throw InputError("The region " + in_quotes(name) + " has no Medium.");
  const auto has_section = [&](const std::string &name)
  { return model.media.count(name) + model.solids.count(name) > 0; };
  for (std::size_t i = 0; i < mesh.region_groups.size(); ++i)
    if (has_section(mesh.region_groups[i]) && !has_section(mesh.region_names[i]))
      throw InputError("The region " + in_quotes(mesh.region_names[i]) + " is part of " +
                       in_quotes(mesh.region_groups[i]) +
                       ", whose material it does not take. Give it a subsection of its own.");
  if (model.solids.size() == mesh.region_names.size())
    throw InputError("Every region is a Solid, so there is no fluid to carry sound.");
}

void check_aspect_angles(const Model &model)
{
  const auto fail = [](const std::string &cause)
  { throw InputError("Incident wave/Aspect angles: " + cause); };
  if (!model.incident_wave)
    fail("they need an incident wave.");
  if (const std::vector<std::string> drives = drives_of(model); !drives.empty())
    fail(in_quotes(drives[0]) + " drives the field too, and would pass for an echo.");
  if (std::none_of(model.boundaries.begin(), model.boundaries.end(),
                   [](const auto &entry) { return is_open(*entry.second); }))
    fail("an echo needs an open boundary, such as one of type `pml`.");
  if (!std::all_of(model.aspect_angles.begin(), model.aspect_angles.end(),
                   [](const double angle) { return std::isfinite(angle); }))
    fail("each must be finite.");
}

void check_drive(const Model &model, const CoarseMesh &mesh)
{
  bool driven = model.incident_wave != nullptr;
  if (driven && (!model.background || !model.background->is_uniform()))
    throw InputError("Incident wave: the background Medium must be uniform. Give what varies a "
                     "region of its own.");
  for (const PointSource &source : model.sources)
    driven = driven || source.volume_velocity != 0.;
  for (unsigned int i = 0; i < mesh.boundary_names.size(); ++i)
    driven = driven || is_driven(*condition_of(model, mesh, i));
  for (const auto &[name, faces] : mesh.inner_faces)
    driven = driven || (model.boundaries.count(name) > 0 && is_driven(*model.boundaries.at(name)));
  if (!driven)
    throw InputError("Nothing drives the field. Give a boundary an Amplitude other than zero, or "
                     "add a Source or an Incident wave.");
}
} // namespace

void check_model(const Model &model, const CoarseMesh &mesh)
{
  check_regions(model, mesh);
  check_boundaries(model, mesh);
  check_multimode_ports(model, mesh);
  check_drive(model, mesh);
  check_load_cases(model);
  if (!model.aspect_angles.empty())
    check_aspect_angles(model);
}

std::shared_ptr<const Medium> medium_of(const Model &model, const std::string &region)
{
  if (model.solids.count(region) > 0)
    return nullptr;
  const auto own = model.media.find(region);
  return own != model.media.end() ? own->second : model.background;
}
} // namespace amphase
