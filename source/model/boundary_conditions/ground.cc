#include "model/media/material_property.h"
#include "model/media/miki.h"

#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase
{
namespace
{
/// In Pa·s/m². Even fresh snow has more, so less was meant in kPa·s/m².
constexpr double least_resistivity = 1000.;

class Ground : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Flow resistivity", "",
               "In Pa·s/m²: about 2e4 for snow, 2e5 for grass and 2e7 for asphalt. An expression.");
  }

  Ground(const ParameterSection &parameters, const Context &)
      : resistivity(parameters, "Flow resistivity")
  {
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return imaginary_unit * point.medium.wavenumber /
           miki_impedance(point.frequency, resistivity(point.position, point.frequency));
  }

  bool is_uniform() const override { return !resistivity.expression().depends_on_position(); }

  std::string warning(const BoundaryPoint &point) const override
  {
    return resistivity(point.position, point.frequency) < least_resistivity
               ? "The Flow resistivity of the ground is below that of snow. It is in Pa·s/m²: "
                 "write 200 kPa·s/m² as 2e5."
               : "";
  }

private:
  MaterialProperty resistivity;
};

AMPHASE_REGISTER(BoundaryCondition, Ground, "ground",
                 "A locally reacting ground, with the impedance of Miki's law for a thick layer.");
} // namespace
} // namespace amphase
