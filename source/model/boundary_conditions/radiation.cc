#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase
{
namespace
{
/// Between the radius and the inward normal. Above zero, so that a wall through the origin passes.
constexpr double largest_inward_cosine = 0.1;

class Sommerfeld : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Sommerfeld(const ParameterSection &, const Context &) {}

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return imaginary_unit * point.medium.wavenumber;
  }
  bool is_open() const override { return true; }
  bool is_uniform() const override { return true; }
};

AMPHASE_REGISTER(BoundaryCondition, Sommerfeld, "sommerfeld",
                 "Lets out plane waves that arrive head-on: ∂p/∂n + ikp = 0.");

/// The first-order condition of Bayliss, Gunzburger and Turkel (1982). Exact for a monopole in 3D.
class Spherical : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Spherical(const ParameterSection &parameters, const Context &) : origin(parameters.origin("Type"))
  {
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    const double r = length(point.position);
    // The condition makes sense only where waves from the origin leave the fluid.
    if (dot(point.position, point.inward_normal) > largest_inward_cosine * r || r == 0.)
      throw InputError(origin + ": a spherical boundary must surround the origin. Use pml.");
    return imaginary_unit * point.medium.wavenumber +
           (point.dimension == Dimension::planar ? 0.5 : 1.) / r;
  }
  bool is_open() const override { return true; }
  bool is_uniform() const override { return true; }

private:
  std::string origin;
};

AMPHASE_REGISTER(
    BoundaryCondition, Spherical, "spherical",
    "Lets out waves that spread from the origin: ∂p/∂n + (ik + 1/r)p = 0, with 1/(2r) in 2D.");

/// From the transport equation of geometrical acoustics, d·∇p = −(ik + ½∇·d)p.
class RayOutflow : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &) {}
  RayOutflow(const ParameterSection &, const Context &) {}

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return -dot(point.ray_direction, point.inward_normal) *
           (imaginary_unit * point.medium.wavenumber + 0.5 * point.ray_divergence);
  }
  bool is_open() const override { return true; }
  bool is_uniform() const override { return true; }
  bool follows_rays() const override { return true; }
};

AMPHASE_REGISTER(
    BoundaryCondition, RayOutflow, "outflow",
    "Lets out a single wave along its rays d, at any angle: ∂p/∂n + (d·n)(ik + ½∇·d)p = 0.");
} // namespace
} // namespace amphase
