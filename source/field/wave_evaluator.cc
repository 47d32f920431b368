#include "field/wave_evaluator.h"

#include "equations/wave_values.h"
#include "formulation/elasticity.h"
#include "problem/layer_cells.h"

namespace amphase
{
namespace
{
/// Of the model's size: a point this near a source lies on it.
constexpr double source_radius = 1e-12;
/// In radians of phase: near enough to a source for its regular part, and far enough for digits.
constexpr double phase_beside_source = 1e-6;
/// In unit coordinates: the step of differences of the gradient.
constexpr double difference_step = 1e-6;
/// A correction that has faded to this share is not worth its differences.
constexpr double least_fading = 1e-3;
/// Between the normals that two meshes give one boundary.
constexpr double least_cosine = 0.9;
/// In cell sizes: a point this near the axis lies on it.
constexpr double axis_radius = 1e-9;
} // namespace

WaveEvaluator::WaveEvaluator(Wave wave, std::vector<Complex> layer_defect, const double slack)
    : own(std::move(wave)), problem(*own.problem), layer_defect(std::move(layer_defect)),
      slack(slack)
{
}

Basis WaveEvaluator::basis_at(const Location &location) const
{
  return {own.space->degree_of(location.cell), Grid::single(problem.dim, location.unit)};
}

Placement WaveEvaluator::placement(const Location &location) const
{
  const Jet<Point> mapped = map_point(own.space->cell(location.cell), problem.dim, location.unit);
  return {mapped.value,
          {{mapped.gradient[0], mapped.gradient[1],
            problem.dim == 3 ? mapped.gradient[2] : Point(0., 0., 1.)}}};
}

FieldValue WaveEvaluator::value(const Location &location) const
{
  const Cell &cell = own.space->cell(location.cell);
  const Jet<Point> mapped = map_point(cell, problem.dim, location.unit);
  const Frame<double> frame = frame_of(mapped, problem.dimension);
  return cell.zone == Zone::solid ? in_solid(location, frame)
                                  : in_fluid(location, mapped.value, frame);
}

std::optional<Location> WaveEvaluator::locate(const Point &position, const Zone preferred) const
{
  std::call_once(locator_made,
                 [this] { locator.emplace(*own.space->cells, problem.dimension, slack); });
  return choose_location(locator->find(position), *own.space->cells, preferred);
}

double WaveEvaluator::guiding_phase(const Location &location) const
{
  if (own.load->known().fills_space())
    return own.load->known().arrival_phase(placement(location).position);
  thread_local WaveValues values;
  values.move_to(own, location.cell, basis_at(location), 0);
  return values.carrier[0].value;
}

Complex WaveEvaluator::pressure_beside(const Location &location, const Point &source) const
{
  WaveValues values;
  values.move_to(own, location.cell, basis_at(location), 0);
  const Point beside = source + Point(phase_beside_source / problem.largest_wavenumber, 0.);
  return values.pressure(0) + own.load->known().pressure(beside);
}

Complex WaveEvaluator::slope_defect(const Location &location, const Point &outward_normal) const
{
  const Cell &cell = own.space->cell(location.cell);
  const Frame<double> frame =
      frame_of(map_point(cell, problem.dim, location.unit), problem.dimension);
  unsigned int face = 0;
  while (face < 2 * problem.dim &&
         (cell.boundaries[face] < 0 || std::abs(location.unit[face / 2] - face % 2) > slack ||
          dot(amphase::outward_normal(frame, face), outward_normal) < least_cosine))
    ++face;
  if (face == 2 * problem.dim)
    return 0.;
  if (problem.role(cell, face).layer == nullptr)
    return recovered_defect(location, face);

  const Basis basis = basis_at(location);
  thread_local WaveValues values;
  thread_local std::vector<Complex> local;
  values.move_to(own, location.cell, basis, 0);
  own.space->gather(location.cell, layer_defect, local);
  evaluate(basis, local.data(), 0, values.amplitude);
  return values.pressure(0);
}

/// A finite element gradient is at its worst on a face. Its leading error there is a Legendre
/// polynomial across the cell, whose slope shows in the residual ρ ∇·(∇p/ρ) + k²p.
Complex WaveEvaluator::recovered_defect(const Location &location, const unsigned int face) const
{
  const Cell &cell = own.space->cell(location.cell);
  const Jet<Point> mapped = map_point(cell, problem.dim, location.unit);
  const Frame<double> frame = frame_of(mapped, problem.dimension);
  const FieldValue here = value(location);
  const double degree = own.space->degree_of(location.cell);
  const double reach = 1. / (length(frame.cotangents[face / 2]) * degree * (degree + 1.));
  // In a cell many wavelengths thick the carrier gives the slope, and this argument fails.
  const double fading = 1. / (1. + std::pow(2. * reach * std::abs(here.medium.wavenumber), 4));
  if (fading < least_fading)
    return 0.;

  const auto part =
      problem.role(cell, face).is_open() ? &FieldValue::scattered : &FieldValue::total;
  const WaveValue &wave = here.*part;
  Complex residual = here.medium.wavenumber * here.medium.wavenumber * wave.pressure +
                     frame.inverse_radius * wave.gradient[0];
  for (unsigned int d = 0; d < problem.dim; ++d)
  {
    const double step = location.unit[d] < 0.5 ? difference_step : -difference_step;
    Location beside = location;
    beside.unit[d] += step;
    const FieldValue other = value(beside);
    const Complex density_ratio = here.medium.density / other.medium.density;
    residual +=
        dot(density_ratio * (other.*part).gradient - wave.gradient, frame.cotangents[d]) / step;
  }
  return -fading * reach * residual;
}

FieldValue WaveEvaluator::in_fluid(const Location &location, const Point &position,
                                   const Frame<double> &frame) const
{
  const Cell &cell = own.space->cell(location.cell);
  thread_local WaveValues values;
  values.move_to(own, location.cell, basis_at(location), 1);
  FieldValue value;
  value.medium = problem.medium(cell.region, position);
  value.total = value.scattered = values.with_gradient(0, frame);
  if (const KnownField *known = own.load->known_in(cell))
  {
    value.scattered = value.scattered + known->radiated(position, source_radius * problem.diameter);
    value.total = value.scattered + known->incident(position);
  }
  const double phase = values.phase[0].value;
  value.phase = phase + std::arg(value.total.pressure * std::polar(1., -phase));
  return value;
}

FieldValue WaveEvaluator::in_solid(const Location &location, const Frame<double> &frame) const
{
  const Cell &cell = own.space->cell(location.cell);
  const Basis basis = basis_at(location);
  FieldValue value;
  Symmetric<Complex> strain{};
  std::vector<Complex> local;
  std::vector<Jet<Complex>> jets;
  for (unsigned int d = 0; d < problem.dim; ++d)
  {
    own.space->gather(location.cell, own.displacement[d], local);
    evaluate(basis, local.data(), 1, jets);
    value.displacement[d] = problem.displacement_unit * jets[0].value;
    const Symmetric<Complex> part = elasticity::strain(
        d, value.displacement[d], problem.displacement_unit * frame.physical(jets[0].gradient),
        frame.inverse_radius);
    std::transform(strain.begin(), strain.end(), part.begin(), strain.begin(), std::plus<>());
  }
  // On the axis the hoop strain u / r is the radial one.
  if (problem.dimension == Dimension::axisymmetric &&
      (frame.inverse_radius == 0. ||
       std::abs(frame.inverse_radius) * cell.size() > 1. / axis_radius))
    strain[2] = strain[0];

  const Solid &solid = *problem.solids[cell.region];
  const Symmetric<Complex> stress =
      elasticity::stress(solid.lame_modulus(), solid.shear_modulus(), strain);
  value.stress = {stress[0], stress[1], stress[2], stress[3], stress[5], stress[4]};
  return value;
}
} // namespace amphase
