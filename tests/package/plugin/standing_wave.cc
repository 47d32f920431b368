#include <amphase/base/registry.h>
#include <amphase/model/incident_wave.h>

using namespace amphase;

class StandingWave : public IncidentWave
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Amplitude", "1", "At the antinodes, in Pa.");
  }

  StandingWave(const ParameterSection &parameters, const Context &)
      : amplitude(parameters.number("Amplitude"))
  {
  }

  WaveValue at(const Point &position, double, const MediumValue &background) const override
  {
    const Complex k = background.wavenumber;
    return {amplitude * std::cos(k * position[1]),
            {0., -amplitude * k * std::sin(k * position[1])}};
  }

  double path_length(const Point &) const override { return 0.; }

private:
  double amplitude;
};

AMPHASE_REGISTER(IncidentWave, StandingWave, "standing", "The wave cos(ky).");
