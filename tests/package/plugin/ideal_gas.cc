#include <amphase/base/registry.h>
#include <amphase/model/medium.h>

using namespace amphase;

class IdealGas : public Medium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Temperature", "293.15", "In kelvin.");
  }

  IdealGas(const ParameterSection &parameters, const Context &)
      : pressure_over_density(287.05 * parameters.positive_number("Temperature"))
  {
  }

  MediumValue at(const Point &, const double frequency) const override
  {
    const double sound_speed = std::sqrt(1.4 * pressure_over_density);
    return {2. * pi * frequency / sound_speed, 101325. / pressure_over_density};
  }

  bool is_uniform() const override { return true; }

private:
  double pressure_over_density;
};

AMPHASE_REGISTER(Medium, IdealGas, "ideal gas", "Dry air at one atmosphere.");
