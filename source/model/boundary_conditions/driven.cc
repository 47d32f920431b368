#include "model/boundary_conditions/boundary_datum.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
/// The search for patches asks millions of times, and a real density needs no arc tangent.
Polar times_density(const BoundaryPoint &point, const Polar &datum)
{
  const Complex density = point.medium.density;
  return density.imag() == 0. ? Polar{density.real() * datum.amplitude, datum.phase}
                              : density * datum;
}

class Pressure : public Driven<PressureCondition>
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    declare_datum(schema, "the pressure, in Pa");
  }

  Pressure(const ParameterSection &parameters, const Context &context)
      : Driven(parameters, {"pressure", "p", "Pa"}, context.dimension)
  {
  }

  Polar pressure(const BoundaryPoint &point) const override { return scalar_datum(point); }
  bool has_unwrapped_phase() const override { return datum_is_polar(); }
};

AMPHASE_REGISTER(BoundaryCondition, Pressure, "pressure", "The pressure is given.");

class Velocity : public Driven<RobinCondition>
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    declare_datum(schema, "the velocity into the fluid, in m/s", true);
  }

  Velocity(const ParameterSection &parameters, const Context &context)
      : Driven(parameters, {"velocity", "v", "m/s", true}, context.dimension)
  {
  }

  Polar source(const BoundaryPoint &point) const override
  {
    const Polar mass_flow = times_density(point, scalar_datum(point));
    return {2. * pi * point.frequency * mass_flow.amplitude, mass_flow.phase + pi / 2.};
  }
  bool has_unwrapped_phase() const override { return datum_is_polar(); }
};

AMPHASE_REGISTER(BoundaryCondition, Velocity, "velocity",
                 "A vibrating surface: ∂p/∂n = iωρv, with v positive into the fluid.");

class Transducer : public Velocity
{
public:
  using Velocity::Velocity;

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return imaginary_unit * point.medium.wavenumber;
  }
  Polar source(const BoundaryPoint &point) const override
  {
    const Polar own = Velocity::source(point);
    return {2. * own.amplitude, own.phase};
  }
};

AMPHASE_REGISTER(BoundaryCondition, Transducer, "transducer",
                 "A vibrating surface that is matched to the fluid, so that echoes which meet it "
                 "head on pass: ∂p/∂n + ikp = 2iωρv. It sends out a plane wave of velocity v.");

class Acceleration : public Driven<RobinCondition>
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    declare_datum(schema, "the acceleration into the fluid, in m/s²", true);
  }

  Acceleration(const ParameterSection &parameters, const Context &context)
      : Driven(parameters, {"acceleration", "a", "m/s^2", true}, context.dimension)
  {
  }

  Polar source(const BoundaryPoint &point) const override
  {
    return times_density(point, scalar_datum(point));
  }
  bool has_unwrapped_phase() const override { return datum_is_polar(); }
};

AMPHASE_REGISTER(BoundaryCondition, Acceleration, "acceleration",
                 "A vibrating surface: ∂p/∂n = ρa, with a positive into the fluid.");

class Port : public Driven<RobinCondition>
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Amplitude", "0",
               "The peak pressure of the wave that comes in, in Pa. An expression.");
    declare_datum(schema, "");
  }

  Port(const ParameterSection &parameters, const Context &context)
      : Driven(parameters, {"pressure", "p", "Pa"}, context.dimension)
  {
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return imaginary_unit * point.medium.wavenumber;
  }
  Polar source(const BoundaryPoint &point) const override
  {
    return 2. * coefficient(point) * scalar_datum(point);
  }
  bool is_duct_end() const override { return true; }
  bool has_unwrapped_phase() const override { return datum_is_polar(); }
};

AMPHASE_REGISTER(BoundaryCondition, Port, "port",
                 "The end of a duct or a horn's throat. A plane wave of pressure P comes in, and "
                 "plane waves leave without reflection: ∂p/∂n + ikp = 2ikP.");
} // namespace
} // namespace amphase
