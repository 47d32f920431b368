#pragma once

#include "formulation/layer_stretching.h"
#include "mesh/cell.h"

#include <amphase/geometry/surroundings.h>
#include <amphase/model/model.h>

#include <cassert>
#include <optional>

namespace amphase
{
/// A boundary's condition under each of the types that it may have.
struct BoundaryRole
{
  const PressureCondition *pressure = nullptr;
  const RobinCondition *robin = nullptr;
  const LayerCondition *layer = nullptr;
  const SolidCondition *solid = nullptr;
  bool is_driven = false;

  bool is_open() const { return layer != nullptr || (robin != nullptr && robin->is_open()); }
  bool holds_solid() const
  {
    return solid != nullptr && solid->support() == SolidCondition::Support::fixed;
  }
};

/// A model at one frequency, indexed as a mesh's regions and boundaries are. The operator takes the
/// media, the layers and the kinds of condition from it. What drives the field is in a `Load`.
struct Problem
{
  /// `model` has one condition for each boundary, and `mesh` has no layers.
  Problem(Model model, const CoarseMesh &mesh, double frequency);

  /// A copy whose layers stretch otherwise.
  std::shared_ptr<const Problem> with(const LayerStretching &other) const;

  std::shared_ptr<const Problem> of_order(unsigned int order) const;

  /// Of a solid's displacement. A pattern round the axis also moves it round the axis.
  unsigned int components() const { return azimuthal_order > 0 ? 3 : dim; }

  /// Takes the roles anew from the model's conditions.
  void assign_roles();

  std::vector<bool> solid_regions() const;
  bool has_solids() const;
  bool has_layers() const;
  bool lies_in_mirror(const Point &position) const;

  /// Has no condition on inner faces and on the axis.
  BoundaryRole role(const Cell &cell, const unsigned int face) const
  {
    return cell.boundaries[face] < 0 ? BoundaryRole{} : roles[cell.boundaries[face]];
  }
  /// True for a fluid that is not the same everywhere.
  bool varies(const unsigned int region) const
  {
    return media[region] != nullptr && !uniform_media[region];
  }
  MediumValue medium(const unsigned int region, const Point &position) const
  {
    assert(media[region] != nullptr);
    return uniform_media[region] ? *uniform_media[region] : media[region]->at(position, frequency);
  }
  /// ∇ρ / ρ, by differences over `step`.
  ComplexVector log_density_gradient(unsigned int region, const Point &position, double step) const;
  BoundaryPoint boundary_point(const Cell &cell, const Point &position,
                               const Point &outward_normal) const;

  Model model;
  Dimension dimension;
  unsigned int dim;
  double frequency;
  double angular_frequency;

  /// When axisymmetric, the m of the fields' pattern round the axis; see `Harmonic`.
  unsigned int azimuthal_order = 0;

  /// For each region. `media` is null in solids.
  std::vector<std::string> region_names;
  std::vector<const Medium *> media;
  std::vector<std::optional<MediumValue>> uniform_media;
  std::vector<std::optional<Solid>> solids;
  /// For each boundary.
  std::vector<std::string> boundary_names;
  std::vector<BoundaryRole> roles;
  /// Layers that meet share their cells' faces, so all stretch alike.
  LayerStretching stretching;
  /// True if some condition depends on the direction of the rays.
  bool has_ray_conditions = false;

  /// The largest at the middles of the fluid's coarse cells, and the diagonal of the mesh's
  /// bounding box.
  double largest_wavenumber = 0.;
  double diameter = 0.;
  /// Displacements are stored in this unit, which makes them as large as the pressures they cause.
  double displacement_unit = 1.;
  Surroundings surroundings;
};
} // namespace amphase
