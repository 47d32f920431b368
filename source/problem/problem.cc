#include "problem/problem.h"

#include "geometry/matching/conditions.h"
#include "geometry/surroundings/surroundings.h"
#include "model/boundary_conditions/multimode_port.h"

#include <amphase/base/error.h>

#include <utility>

namespace amphase
{
namespace
{
/// Of the model's size: the round-off in the coordinates of a mesh file.
constexpr double mirror_slack = 1e-7;
/// A relative change of the density over one difference's step that no smooth medium has.
constexpr double least_jump = 1e-3;
} // namespace

Problem::Problem(Model given_model, const CoarseMesh &mesh, const double frequency)
    : model(std::move(given_model)), dimension(mesh.dimension), dim(coordinate_count(dimension)),
      frequency(frequency), angular_frequency(2. * pi * frequency), region_names(mesh.region_names),
      media(region_names.size()), uniform_media(media.size()), solids(media.size()),
      boundary_names(mesh.boundary_names), surroundings(find_surroundings(mesh, model, frequency))
{
  for (std::size_t region = 0; region < media.size(); ++region)
  {
    const std::string &name = mesh.region_names[region];
    if (model.solids.count(name) > 0)
      solids[region] = model.solids.at(name);
    else
      media[region] = (model.media.count(name) > 0 ? model.media.at(name) : model.background).get();
    if (media[region] != nullptr && media[region]->is_uniform())
      uniform_media[region] = media[region]->at({}, frequency);
  }
  assign_roles();
  for (PointSource &source : model.sources)
    if (source.spectrum)
      source.volume_velocity *= std::exchange(source.spectrum, {})(frequency);

  Point lower = mesh.vertices[mesh.cells[0].vertices[0]];
  Point upper = lower;
  for (const Point &vertex : mesh.vertices)
    for (unsigned int d = 0; d < dim; ++d)
    {
      lower[d] = std::min(lower[d], vertex[d]);
      upper[d] = std::max(upper[d], vertex[d]);
    }
  diameter = length(upper - lower);

  for (const CoarseCell &cell : mesh.cells)
    if (!solids[cell.region])
    {
      const MediumValue fluid = medium(cell.region, cell.chart->position(unit_middle(dim)));
      // From the first, since the last may be a sheet's.
      if (largest_wavenumber == 0.)
        displacement_unit =
            std::abs(fluid.wavenumber / fluid.density) / std::pow(angular_frequency, 2);
      largest_wavenumber = std::max(largest_wavenumber, fluid.wavenumber.real());
    }
  if (largest_wavenumber == 0.)
    throw InputError("The model has no fluid region.");
}

void Problem::assign_roles()
{
  roles.clear();
  for (const std::string &name : boundary_names)
  {
    const BoundaryCondition *condition = model.boundaries.at(name).get();
    const auto *layer = dynamic_cast<const LayerCondition *>(condition);
    roles.push_back({dynamic_cast<const PressureCondition *>(condition),
                     dynamic_cast<const RobinCondition *>(condition),
                     layer != nullptr ? layer : duct_behind(*condition),
                     dynamic_cast<const SolidCondition *>(condition), is_driven(*condition)});
    if (roles.back().robin != nullptr && roles.back().robin->follows_rays())
      has_ray_conditions = true;
  }
}

std::shared_ptr<const Problem> Problem::with(const LayerStretching &other) const
{
  auto copy = std::make_shared<Problem>(*this);
  copy->stretching = other;
  return copy;
}

std::shared_ptr<const Problem> Problem::of_order(const unsigned int order) const
{
  assert(order == 0 || dimension == Dimension::axisymmetric);
  auto copy = std::make_shared<Problem>(*this);
  copy->azimuthal_order = order;
  return copy;
}

std::vector<bool> Problem::solid_regions() const
{
  std::vector<bool> flags(solids.size());
  std::transform(solids.begin(), solids.end(), flags.begin(),
                 [](const auto &solid) { return solid.has_value(); });
  return flags;
}

bool Problem::has_solids() const
{
  return std::any_of(solids.begin(), solids.end(),
                     [](const auto &solid) { return solid.has_value(); });
}

bool Problem::has_layers() const
{
  return std::any_of(roles.begin(), roles.end(),
                     [](const BoundaryRole &role) { return role.layer != nullptr; });
}

bool Problem::lies_in_mirror(const Point &position) const
{
  return std::any_of(surroundings.mirrors.begin(), surroundings.mirrors.end(),
                     [&](const Mirror &mirror)
                     { return std::abs(mirror.height_of(position)) < mirror_slack * diameter; });
}

ComplexVector Problem::log_density_gradient(const unsigned int region, const Point &position,
                                            const double step) const
{
  ComplexVector gradient;
  if (uniform_media[region])
    return gradient;
  const Complex density = medium(region, position).density;
  for (unsigned int d = 0; d < dim; ++d)
  {
    Point moved = position;
    moved[d] += step;
    const Complex change = medium(region, moved).density / density - 1.;
    // A jump has no derivative; the weak form takes care of it.
    if (std::norm(change) < least_jump * least_jump)
      gradient[d] = change / step;
  }
  return gradient;
}

BoundaryPoint Problem::boundary_point(const Cell &cell, const Point &position,
                                      const Point &outward_normal) const
{
  BoundaryPoint point;
  point.position = position;
  point.inward_normal = -outward_normal;
  point.frequency = frequency;
  point.dimension = dimension;
  if (cell.zone != Zone::solid)
    point.medium = medium(cell.region, position);
  return point;
}
} // namespace amphase
