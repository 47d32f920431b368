#include "model/boundary_conditions/derived.h"

namespace amphase
{
namespace
{
template <typename Kind>
class Derived : public Kind, public Derivation
{
public:
  Derived(const Derivation &derivation, const Kind &wall) : Derivation(derivation), wall(wall) {}

  std::string warning(const BoundaryPoint &point) const override
  {
    return wall.warning(placed(point));
  }
  bool is_uniform() const override
  {
    return wall.is_uniform() || (!datum && !std::is_same_v<Kind, RobinCondition>);
  }
  bool has_long_flanks() const override { return wall.has_long_flanks(); }
  bool varies_round_axis() const override { return spectra != nullptr; }
  bool is_driven() const override { return datum && wall.is_driven(); }

protected:
  BoundaryPoint placed(const BoundaryPoint &point) const { return place ? place(point) : point; }
  ComplexVector vector(const BoundaryPoint &point) const
  {
    return datum ? datum(point) : ComplexVector();
  }

  Polar scalar(const BoundaryPoint &point) const
  {
    const Complex value = vector(point)[0];
    return value == 0. ? Polar() : Polar{std::abs(value), std::arg(value)};
  }

  const Kind &wall;
};

class DerivedPressure : public Derived<PressureCondition>
{
public:
  using Derived::Derived;
  Polar pressure(const BoundaryPoint &point) const override { return scalar(point); }
};

class DerivedRobin : public Derived<RobinCondition>
{
public:
  using Derived::Derived;
  Complex coefficient(const BoundaryPoint &point) const override
  {
    return wall.coefficient(placed(point));
  }
  Polar source(const BoundaryPoint &point) const override { return scalar(point); }
  bool is_open() const override { return wall.is_open(); }
  bool follows_rays() const override { return wall.follows_rays(); }
  bool is_duct_end() const override { return wall.is_duct_end(); }
};

class DerivedSolid : public Derived<SolidCondition>
{
public:
  using Derived::Derived;
  Support support() const override { return wall.support(); }
  ComplexVector traction(const BoundaryPoint &point) const override
  {
    return support() == Support::fixed ? ComplexVector() : vector(point);
  }
  ComplexVector displacement(const BoundaryPoint &point) const override
  {
    return support() == Support::fixed ? vector(point) : ComplexVector();
  }
};
} // namespace

ComplexVector datum_of(const BoundaryCondition &condition, const BoundaryPoint &point)
{
  if (const auto *robin = dynamic_cast<const RobinCondition *>(&condition))
    return {robin->source(point).value(), 0.};
  if (const auto *pressure = dynamic_cast<const PressureCondition *>(&condition))
    return {pressure->pressure(point).value(), 0.};
  if (const auto *solid = dynamic_cast<const SolidCondition *>(&condition))
    return solid->support() == SolidCondition::Support::fixed ? solid->displacement(point)
                                                              : solid->traction(point);
  return {};
}

std::shared_ptr<const BoundaryCondition> derive(const Derivation &derivation)
{
  const BoundaryCondition *original = derivation.original.get();
  if (const auto *robin = dynamic_cast<const RobinCondition *>(original))
    return std::make_shared<DerivedRobin>(derivation, *robin);
  if (const auto *pressure = dynamic_cast<const PressureCondition *>(original))
    return std::make_shared<DerivedPressure>(derivation, *pressure);
  if (const auto *solid = dynamic_cast<const SolidCondition *>(original))
    return std::make_shared<DerivedSolid>(derivation, *solid);
  return derivation.original;
}

std::shared_ptr<const BoundaryCondition>
silenced(const std::shared_ptr<const BoundaryCondition> &condition)
{
  Derivation derivation;
  derivation.original = condition;
  return derive(derivation);
}
} // namespace amphase
