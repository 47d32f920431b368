#pragma once

#include <amphase/base/types.h>
#include <amphase/model/medium.h>

#include <optional>
#include <string>

namespace amphase
{
/// What a boundary condition may depend on.
struct BoundaryPoint
{
  Point position;
  /// The unit normal pointing into the fluid, or into the solid on a solid's surface.
  Point inward_normal;
  double frequency = 0.;
  Dimension dimension = Dimension::planar;
  /// Not set on a solid's surface.
  MediumValue medium;
  /// The unit direction d of the rays, and ∇·d. Set only for `RobinCondition::coefficient`.
  Point ray_direction;
  double ray_divergence = 0.;

  /// When axisymmetric: from +x towards +z, in radians from −π to π. The position and the normal
  /// stay those in the plane z = 0.
  double azimuth = 0.;

  /// Where a wall runs on through a layer: the way to `position` from the edge of the mesh, and the
  /// complex way that the layer makes of it. Zero elsewhere.
  Point depth_in_layer = {};
  ComplexVector stretched_depth = {};
};

/// The plugin kind. A plugin derives from one of the four classes below.
class BoundaryCondition
{
public:
  struct Context
  {
    Dimension dimension;
  };

  virtual ~BoundaryCondition() = default;

  /// Why the condition should not be trusted here, as for a law outside its range; or empty. Each
  /// distinct text becomes one warning of the run, so it should not name the point.
  virtual std::string warning(const BoundaryPoint & /*point*/) const { return {}; }
  /// True promises that the condition's data vary no faster than the surface's normal and the fluid
  /// do, so that no search for small patches is needed.
  virtual bool is_uniform() const { return false; }
  /// True promises that every peak of the data has flanks that fall no faster than a low power of
  /// the distance, so that a coarse search finds it.
  virtual bool has_long_flanks() const { return false; }

  /// True if what drives the boundary depends on `BoundaryPoint::azimuth`. Nothing else may.
  virtual bool varies_round_axis() const { return false; }
};

/// p = datum.
class PressureCondition : public BoundaryCondition
{
public:
  virtual Polar pressure(const BoundaryPoint &point) const = 0;
  /// False promises that the pressure is zero everywhere.
  virtual bool is_driven() const { return true; }
  /// True if the phase is continuous along the boundary, not reduced to one turn.
  virtual bool has_unwrapped_phase() const { return false; }
};

/// ∂p/∂n + α p = g, with n pointing out of the fluid.
class RobinCondition : public BoundaryCondition
{
public:
  /// α
  virtual Complex coefficient(const BoundaryPoint &) const { return 0.; }
  /// g
  virtual Polar source(const BoundaryPoint &) const { return {}; }
  /// False promises that g is zero everywhere. Where it is found not to be, InputError is thrown.
  virtual bool is_driven() const { return false; }
  virtual bool has_unwrapped_phase() const { return false; }
  /// True if the boundary stands for unbounded space, and so lets incident waves pass.
  virtual bool is_open() const { return false; }
  /// True if α depends on the ray direction.
  virtual bool follows_rays() const { return false; }
  /// True if the boundary stands for a duct that goes on, but lets only plane waves pass.
  virtual bool is_duct_end() const { return false; }
};

/// A perfectly matched layer, grown outside the boundary. What is left unset is chosen.
class LayerCondition : public BoundaryCondition
{
public:
  enum class Profile
  {
    /// σ grows linearly with depth, and a radiation condition closes the layer.
    linear,
    /// σ = 1 / (distance to the outer edge), where p = 0.
    inverse_distance
  };

  std::optional<double> thickness;
  Profile profile = Profile::linear;
  /// ∫σ across the layer, in nepers, for the linear profile.
  std::optional<double> decay;
};

/// A condition on a solid's surface.
class SolidCondition : public BoundaryCondition
{
public:
  enum class Support
  {
    /// The traction is given.
    none,
    /// The normal displacement is zero. On fluid faces this is a rigid wall.
    symmetry,
    /// The displacement is given.
    fixed
  };

  virtual Support support() const { return Support::none; }
  /// Force per area on the solid.
  virtual ComplexVector traction(const BoundaryPoint &) const { return {}; }
  virtual ComplexVector displacement(const BoundaryPoint &) const { return {}; }
  /// False promises that traction and displacement are zero everywhere.
  virtual bool is_driven() const { return true; }
};

/// True for layers and open Robin conditions.
inline bool is_open(const BoundaryCondition &condition)
{
  const auto *robin = dynamic_cast<const RobinCondition *>(&condition);
  return robin != nullptr ? robin->is_open()
                          : dynamic_cast<const LayerCondition *>(&condition) != nullptr;
}
} // namespace amphase
