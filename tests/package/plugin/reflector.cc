#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

using namespace amphase;

class Reflector : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Reflection", "0", "The reflected pressure over the incident one, head-on.");
  }

  Reflector(const ParameterSection &parameters, const Context &)
      : reflection(parameters.number("Reflection"))
  {
    if (reflection <= -1. || reflection > 1.)
      parameters.fail("Reflection", "the value must be above -1 and at most 1.");
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return imaginary_unit * point.medium.wavenumber * (1. - reflection) / (1. + reflection);
  }

private:
  double reflection;
};

AMPHASE_REGISTER(BoundaryCondition, Reflector, "reflector", "A wall that reflects part of a wave.");
