#pragma once

#include "geometry/reflectors/covers.h"
#include "support/memory_section.h"

#include <amphase/discretization/solver.h>

#include <cstdlib>
#include <iostream>

namespace amphase::test
{
inline constexpr double sound_speed = 343.;
inline constexpr double density = 1.25;

inline double frequency_of(const double wavenumber)
{
  return wavenumber * sound_speed / (2. * pi);
}

using PressureField = std::function<Complex(const Point &)>;

/// Holds a boundary at a closed form's values.
class GivenPressure : public PressureCondition
{
public:
  explicit GivenPressure(PressureField field) : field(std::move(field)) {}

  Polar pressure(const BoundaryPoint &point) const override
  {
    const Complex value = field(point.position);
    return {std::abs(value), std::arg(value)};
  }
  /// The tests' closed forms have no patches, and a search for them would take most of the time.
  bool is_uniform() const override { return true; }

private:
  PressureField field;
};

/// An outgoing wave of unit strength, written without the library's own Green's function.
inline Complex monopole(const Dimension dimension, const double wavenumber, const Point &offset)
{
  const double phase = wavenumber * length(offset);
  if (dimension != Dimension::planar)
    return std::polar(1. / (4. * pi * length(offset)), -phase);
  return Complex(0., -0.25) * Complex(::j0(phase), -::y0(phase));
}

/// A case in air, on the built-in geometry.
struct Bench
{
  Bench(const Dimension dimension, const Texts &shape)
      : dimension(dimension), geometry(create<Geometry>("built-in", shape, {dimension, world}))
  {
    set_medium({{"Sound speed", "343"}, {"Density", "1.25"}});
  }

  static Bench shell(const Dimension dimension, const std::string &body = "0.2",
                     const std::string &domain = "2")
  {
    return {dimension, {{"Body", "ball"}, {"Body size", body}, {"Domain size", domain}}};
  }

  /// Its sides are rigid unless set otherwise.
  static Bench box(const Dimension dimension, const std::string &size)
  {
    Bench bench(dimension, {{"Domain", "box"}, {"Domain size", size}});
    bench.set("outer", "rigid");
    return bench;
  }

  void alter_mesh(const std::function<void(CoarseMesh &)> &alter)
  {
    CoarseMesh mesh = geometry->create_mesh({});
    alter(mesh);
    geometry = fixed_geometry(std::move(mesh));
  }
  void set_medium(const Texts &values)
  {
    model.background = create<Medium>("fluid", values, {dimension});
  }
  void set(const std::string &boundary, const std::string &type, const Texts &values = {})
  {
    model.boundaries[boundary] = create<BoundaryCondition>(type, values, {dimension});
  }
  void expect(const PressureField &field)
  {
    model.exact_solution = [field](const Point &position, double) { return field(position); };
  }
  /// Holds the boundary at the field, which is then the exact solution.
  void drive(const std::string &boundary, const PressureField &field)
  {
    model.boundaries[boundary] = std::make_shared<GivenPressure>(field);
    expect(field);
  }

  /// Set AMPHASE_TEST_LOG to see the progress.
  Solver::Log log() const
  {
    if (std::getenv("AMPHASE_TEST_LOG") == nullptr || !world.is_root())
      return {};
    return [](const std::string &line) { std::cout << line << std::endl; };
  }
  Solution solve(const double wavenumber) const
  {
    return Solver(world, geometry, model, settings, log()).solve(frequency_of(wavenumber));
  }

  Communicator world{MPI_COMM_WORLD};
  Dimension dimension;
  std::shared_ptr<const Geometry> geometry;
  Model model;
  Settings settings;
};

inline double true_error_of(const Solution &solution)
{
  return solution.report.cycles.back().true_error.value();
}

inline double estimate_of(const Solution &solution)
{
  return solution.report.cycles.back().estimated_error;
}

/// The total pressure at a point, on every rank.
inline Complex pressure_at(const Field &field, const Point &position)
{
  std::vector<double> sums(3);
  if (const std::optional<Location> location = field.locate(position))
  {
    const Complex pressure = field.value(*location).total.pressure;
    sums = {pressure.real(), pressure.imag(), 1.};
  }
  field.description().communicator.sum(sums);
  return Complex(sums[0], sums[1]) / sums[2];
}

inline const std::vector<Formulation> formulations{Formulation::amplitude_phase,
                                                   Formulation::envelope, Formulation::pressure};
} // namespace amphase::test
