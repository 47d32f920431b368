#pragma once

#include "formulation/layer_stretching.h"
#include "mesh/cell.h"
#include "problem/known_field.h"

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/geometry/surroundings.h>
#include <amphase/model/model.h>

namespace amphase
{
class Features;

/// A boundary's condition under each of the types that it may have.
struct BoundaryRole
{
  const PressureCondition *pressure = nullptr;
  const RobinCondition *robin = nullptr;
  const LayerCondition *layer = nullptr;
  const SolidCondition *solid = nullptr;
  bool is_driven = false;

  bool is_open() const { return layer != nullptr || (robin != nullptr && robin->is_open()); }
};

/// A model at one frequency, indexed as a mesh's regions and boundaries are.
struct Problem
{
  /// `model` has one condition for each boundary.
  Problem(Model model, const CoarseMesh &mesh, double frequency);

  bool is_solid(const unsigned int region) const { return solids[region].has_value(); }
  bool has_solids() const;
  bool has_layers() const;
  bool lies_in_mirror(const Point &position) const;
  /// True for a fluid cell's face that touches a solid.
  bool is_wet(const Cell &cell, const unsigned int face) const
  {
    return !is_solid(cell.region) && is_solid(cell.neighbour_regions[face]);
  }
  /// Has no condition on inner faces and on the axis.
  BoundaryRole role(const Cell &cell, const unsigned int face) const
  {
    return cell.boundaries[face] < 0 ? BoundaryRole{} : roles[cell.boundaries[face]];
  }

  MediumValue medium(const unsigned int region, const Point &position) const
  {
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
  /// For each region; null in solids.
  std::vector<const Medium *> media;
  std::vector<std::optional<MediumValue>> uniform_media;
  std::vector<std::optional<Solid>> solids;
  /// For each boundary.
  std::vector<BoundaryRole> roles;
  std::vector<LayerStretching> layers;
  /// What the error estimate puts in their place.
  std::vector<LayerStretching> checking_layers;
  /// True if some condition depends on the direction of the rays.
  bool has_ray_conditions = false;
  /// The largest in the fluids, and the diagonal of the mesh's bounding box.
  double largest_wavenumber = 0.;
  double diameter = 0.;
  /// Displacements are stored in this unit, which makes them as large as the pressures they cause.
  double displacement_unit = 1.;
  Surroundings surroundings;
  KnownField known;
  /// Set once there is a mesh.
  std::shared_ptr<const Features> features;
};
} // namespace amphase
