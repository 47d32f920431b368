#include "field/orders/order_sum.h"

#include "field/slope_defect.h"
#include "formulation/elasticity.h"
#include "mesh/mapping.h"
#include "problem/layer_cells.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Enough for the adaptive integrals over one face.
constexpr std::size_t most_rings = 2000;

/// Of the model's size: a point this near a source, or the axis, lies on it.
constexpr double source_radius = 1e-12;
constexpr double axis_radius = 1e-9;

/// The shape functions at one point of a cell.
class Shapes
{
public:
  Shapes(const Space &space, const Location &location, const Frame<double> &frame)
      : nodes(space.nodes_of(location.cell)), frame(frame)
  {
    const Basis basis(space.degree_of(location.cell), Grid::single(2, location.unit));
    for (unsigned int a = 0; a < tables.size(); ++a)
    {
      tables[a].resize(basis.size());
      basis.tabulate({}, {a == 1, a == 2, 0}, tables[a].data());
    }
  }

  Complex value_of(const std::vector<Complex> &nodal) const
  {
    return nodal.empty() ? 0. : sum(0, nodal);
  }
  ComplexVector gradient_of(const std::vector<Complex> &nodal) const
  {
    return frame.physical(ComplexVector(sum(1, nodal), sum(2, nodal)));
  }

private:
  Complex sum(const unsigned int derivative, const std::vector<Complex> &nodal) const
  {
    Complex result;
    for (std::size_t i = 0; i < tables[derivative].size(); ++i)
      result += tables[derivative][i] * nodal[nodes[i]];
    return result;
  }

  const int *nodes;
  Frame<double> frame;
  std::array<std::vector<double>, 3> tables;
};

/// From the radial, axial and hoop directions to x, y and z, in the order of `FieldValue::stress`.
std::array<Complex, 6> turned_stress(const Turn &turn, const Symmetric<Complex> &stress)
{
  const auto row = [&](const Point &axis) { return turn(multiply(stress, turn.back(axis))); };
  const ComplexVector x = row({1., 0., 0.});
  const ComplexVector y = row({0., 1., 0.});
  return {{x[0], y[1], row({0., 0., 1.})[2], x[1], y[2], x[2]}};
}
} // namespace

OrderPart OrderPart::of(const Harmonic &harmonic, const Wave &wave)
{
  assert(!wave.has_phase());
  return {harmonic, wave.amplitude, wave.displacement, find_slope_defect(wave)};
}

OrderSum::OrderSum(std::shared_ptr<const Space> given_space, std::shared_ptr<const Problem> problem,
                   std::shared_ptr<const Load> load, std::vector<OrderPart> parts)
    : space(std::move(given_space)), problem(std::move(problem)), load(std::move(load)),
      parts(std::move(parts)), locator(*space->cells, Dimension::axisymmetric)
{
  assert(space->communicator.size() == 1);
  for (const OrderPart &part : this->parts)
    shifts.push_back(std::polar(1., -part.harmonic.shift));
}

unsigned int OrderSum::highest_order() const
{
  unsigned int highest = 0;
  for (const OrderPart &part : parts)
    highest = std::max(highest, part.harmonic.order);
  return highest;
}

std::optional<Location> OrderSum::locate(const Point &position) const
{
  return choose_location(locator.find(in_meridian(position)), *space->cells, Zone::fluid);
}

/// In a fluid the factors are p, its radial and axial slopes and the slope's defect, and then the
/// slope round the axis. In a solid they are the displacement and the strain, each in two parts.
OrderSum::Ring OrderSum::ring_at(const Location &location) const
{
  const Cell &cell = space->cell(location.cell);
  const Jet<Point> mapped = map_point(cell, 2, location.unit);
  const Shapes shapes(*space, location, frame_of(mapped, Dimension::axisymmetric));
  const double radius = mapped.value[0];
  const auto over_radius = [&](const Complex value, const ComplexVector &gradient)
  { return radius > axis_radius * problem->diameter ? value / radius : gradient[0]; };

  Ring ring{mapped.value, {}};
  for (const OrderPart &part : parts)
    if (const unsigned int order = part.harmonic.order; cell.zone != Zone::solid)
    {
      const Complex pressure = shapes.value_of(part.pressure);
      const ComplexVector gradient = shapes.gradient_of(part.pressure);
      ring.parts.push_back(
          {{{pressure, gradient[0], gradient[1], shapes.value_of(part.layer_defect)}},
           {{-1. * order * over_radius(pressure, gradient)}}});
    }
    else
    {
      ComplexVector u;
      Symmetric<Complex> e{};
      for (unsigned int d = 0; d < part.displacement.size(); ++d)
      {
        u[d] = problem->displacement_unit * shapes.value_of(part.displacement[d]);
        const ComplexVector gradient =
            problem->displacement_unit * shapes.gradient_of(part.displacement[d]);
        const Symmetric<Complex> own =
            elasticity::strain(d, over_radius(u[d], gradient), gradient, 1., order);
        std::transform(e.begin(), e.end(), own.begin(), e.begin(), std::plus<>());
      }
      ring.parts.push_back({{{u[0], u[1], e[0], e[1], e[2], e[3]}}, {{u[2], e[4], e[5]}}});
    }
  return ring;
}

std::pair<Point, OrderSum::Factors> OrderSum::sum_at(const Location &location,
                                                     const double azimuth) const
{
  const std::lock_guard guard(rings_lock);
  const std::tuple key(location.cell, location.unit[0], location.unit[1]);
  // A point's value and its slope's defect are asked for in turn.
  if (last && last->key == key && last->azimuth == azimuth)
    return last->sum;
  if (rings.size() >= most_rings)
    rings.clear();
  auto found = rings.find(key);
  if (found == rings.end())
    found = rings.emplace(key, ring_at(location)).first;

  Factors sum{};
  const Complex step = std::polar(1., azimuth);
  Complex turn = 1.;
  for (std::size_t p = 0, order = 0; p < parts.size(); ++p)
  {
    for (; order < parts[p].harmonic.order; ++order)
      turn *= step;
    const Complex pattern = turn * shifts[p];
    const Factors &own = found->second.parts[p];
    const double along = pattern.real();
    const double across = pattern.imag();
    for (std::size_t i = 0; i < own.along.size(); ++i)
      sum.along[i] += along * own.along[i];
    for (std::size_t i = 0; i < own.across.size(); ++i)
      sum.across[i] += across * own.across[i];
  }
  last = {key, azimuth, {found->second.position, sum}};
  return last->sum;
}

Complex OrderSum::meshed_pressure(const Location &location, const double azimuth) const
{
  return sum_at(location, azimuth).second.along[0];
}

Complex OrderSum::slope_defect(const Location &location, const double azimuth) const
{
  return sum_at(location, azimuth).second.along[3];
}

FieldValue OrderSum::value(const Location &location, const double azimuth) const
{
  const Cell &cell = space->cell(location.cell);
  const auto [position, sum] = sum_at(location, azimuth);
  const auto &[along, across] = sum;
  const Turn turn(azimuth);
  FieldValue value;
  if (cell.zone == Zone::solid)
  {
    const Solid &solid = problem->solids[cell.region].value();
    const Symmetric<Complex> strain{{along[2], along[3], along[4], along[5], across[1], across[2]}};
    value.displacement = turn(ComplexVector(along[0], along[1], across[0]));
    value.stress = turned_stress(
        turn, elasticity::stress(solid.lame_modulus(), solid.shear_modulus(), strain));
    value.dissipation = elasticity::dissipation(value.stress, solid, problem->angular_frequency);
    return value;
  }
  value.medium = problem->medium(cell.region, position);
  value.total = value.scattered = {along[0], turn(ComplexVector(along[1], along[2], across[0]))};
  if (const KnownField *known = load->known_in(cell))
  {
    value.scattered =
        value.scattered + known->radiated(turn(position), source_radius * problem->diameter);
    value.total = value.scattered + known->incident(turn(position));
  }
  value.phase = std::arg(value.total.pressure);
  return value;
}
} // namespace amphase
