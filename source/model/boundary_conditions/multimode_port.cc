#include "model/boundary_conditions/multimode_port.h"

#include "model/boundary_conditions/derived.h"
#include "model/datum.h"

#include <amphase/base/registry.h>

#include <algorithm>

namespace amphase
{
namespace
{
class MultimodePort : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Amplitude", "0",
               "The peak pressure of the plane wave that comes in, in Pa. An expression in f.");
    Datum::declare_parameters(schema, "");
  }

  MultimodePort(const ParameterSection &parameters, const Context &)
      : incoming(parameters, Expression::Place::volume)
  {
    if (incoming.depends_on_position())
      parameters.fail(incoming.is_polar() ? "Amplitude" : "Real part",
                      "a multimode port sends in a plane wave, whose amplitude and phase cannot "
                      "depend on the position.");
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return imaginary_unit * point.medium.wavenumber;
  }
  Polar source(const BoundaryPoint &point) const override
  {
    const Complex value = 2. * coefficient(point) * incoming.value({}, point.frequency);
    return {std::abs(value), std::arg(value)};
  }
  bool is_driven() const override { return !incoming.is_zero(); }
  bool is_duct_end() const override { return true; }
  bool is_uniform() const override { return true; }

  LayerCondition duct;

private:
  Datum incoming;
};

AMPHASE_REGISTER(BoundaryCondition, MultimodePort, "multimode port",
                 "A flat end from which a straight, rigid duct goes on for ever. A plane wave of "
                 "pressure P comes in, and all modes leave without reflection.");
} // namespace

const LayerCondition *duct_behind(const BoundaryCondition &condition)
{
  if (const auto *derived = dynamic_cast<const Derivation *>(&condition))
    return duct_behind(*derived->original);
  const auto *port = dynamic_cast<const MultimodePort *>(&condition);
  return port != nullptr ? &port->duct : nullptr;
}

bool has_multimode_port(const Model &model)
{
  return std::any_of(model.boundaries.begin(), model.boundaries.end(),
                     [](const auto &entry) { return duct_behind(*entry.second) != nullptr; });
}
} // namespace amphase
