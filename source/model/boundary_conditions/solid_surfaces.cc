#include "model/boundary_conditions/boundary_datum.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
template <SolidCondition::Support kind>
class Undriven : public SolidCondition
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Undriven(const ParameterSection &, const Context &) {}

  Support support() const override { return kind; }
  bool is_driven() const override { return false; }
  bool is_uniform() const override { return true; }
};

using Free = Undriven<SolidCondition::Support::none>;
using Clamped = Undriven<SolidCondition::Support::fixed>;
using Symmetry = Undriven<SolidCondition::Support::symmetry>;

AMPHASE_REGISTER(BoundaryCondition, Free, "free", "A solid's surface on which no force acts.");
AMPHASE_REGISTER(BoundaryCondition, Clamped, "clamped", "A solid's surface that does not move.");
AMPHASE_REGISTER(BoundaryCondition, Symmetry, "symmetry",
                 "A plane of symmetry, through solids and fluids alike: nothing moves across it.");

class PressureLoad : public Driven<SolidCondition>
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    declare_datum(schema, "the pressure on the solid, in Pa");
  }

  PressureLoad(const ParameterSection &parameters, const Context &context)
      : Driven(parameters, {"pressure", "p", "Pa"}, context.dimension)
  {
  }

  ComplexVector traction(const BoundaryPoint &point) const override { return vector_datum(point); }
};

AMPHASE_REGISTER(BoundaryCondition, PressureLoad, "load",
                 "A pressure that pushes on a solid's surface.");

class Displacement : public Driven<SolidCondition>
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    declare_datum(schema, "the displacement into the solid, in m", true);
  }

  Displacement(const ParameterSection &parameters, const Context &context)
      : Driven(parameters, {"displacement", "u", "m", true}, context.dimension)
  {
  }

  Support support() const override { return Support::fixed; }
  ComplexVector displacement(const BoundaryPoint &point) const override
  {
    return vector_datum(point);
  }
};

AMPHASE_REGISTER(BoundaryCondition, Displacement, "displacement",
                 "A solid's surface whose displacement is given in full.");
} // namespace
} // namespace amphase
