#include "discretization/drive_spectrum.h"

#include "equations/integration/face_quadrature.h"
#include "model/azimuth/revolution.h"
#include "model/boundary_conditions/derived.h"

namespace amphase
{
namespace
{
/// Shares below these are the quadrature's noise: of one pattern, and of what all leave of the
/// whole.
constexpr double least_share = 1e-14;
constexpr double least_remainder = 1e-5;

/// Rings on each patch of a face. The sum is wanted only roughly.
constexpr unsigned int rings_on_patch = 3;

/// The orders that are measured at first.
constexpr unsigned int fewest_orders = 32;

/// A datum over this is a pressure.
double unit_of(const BoundaryRole &role, const Problem &problem)
{
  return role.robin != nullptr ? problem.largest_wavenumber
         : role.holds_solid()  ? problem.displacement_unit
                               : 1.;
}
} // namespace

DriveSpectrum::DriveSpectrum(const Discretization &discretization,
                             const std::shared_ptr<const Load> &load)
    : load(load), azimuth(leading_azimuth(load->model()))
{
  const Cells &cells = discretization.cells();
  for (const Cells::Faces *faces :
       {&cells.boundary_of(Zone::fluid), &cells.boundary_of(Zone::layer),
        &cells.boundary_of(Zone::solid), &cells.wet_faces()})
    for (const CellFace &at : *faces)
      add_face(discretization, at);
  const Problem &problem = *discretization.problem();
  for (const std::size_t c : cells.in(Zone::fluid))
    if (!load->known().solves(problem.uniform_media[cells[c].region]))
      add_cell(problem, cells[c]);
}

void DriveSpectrum::add_face(const Discretization &discretization, const CellFace &at)
{
  const Problem &problem = *discretization.problem();
  const Cell &cell = discretization.cells()[at.cell];
  const BoundaryRole role = load->drive(cell, at.face);
  const KnownField *known =
      cell.zone == Zone::solid || role.is_open() ? nullptr : load->known_in(cell);
  if (!role.is_driven && known == nullptr)
    return;
  const BoundaryCondition *outline =
      role.is_driven
          ? load->model().boundaries.at(problem.boundary_names[cell.boundaries[at.face]]).get()
          : nullptr;
  const auto place_of = [&](const FacePoint &point)
  { return problem.boundary_point(cell, point.mapped.value, point.outward_normal); };

  const auto data_on = [&](const Grid &grid)
  {
    std::vector<Vector> data(1);
    for (const FacePoint &point : face_points(problem, cell, at.face, grid))
      data[0].emplace_back(length(datum_of(*outline, place_of(point))));
    return data;
  };
  // A patch of data may be much smaller than the face.
  const Grid rule = face_rule(*discretization.mesh().space(), at);
  for (const Grid &patch : outline != nullptr
                               ? adaptive_face_grids(load->features(), cell, at.face, rule, data_on)
                               : std::vector{rule})
  {
    Grid grid = Grid::gauss(problem.dim, rings_on_patch).on_face(at.face);
    grid.lower = patch.lower;
    grid.width = patch.width;
    for (const FacePoint &point : face_points(problem, cell, at.face, grid))
    {
      const BoundaryPoint place = place_of(point);
      const Complex coefficient = role.robin != nullptr ? role.robin->coefficient(place) : 0.;
      const bool feels_pressure = role.pressure != nullptr || cell.is_wet[at.face];
      const auto push =
          [=, unit = unit_of(role, problem), k = problem.largest_wavenumber](const double angle)
      {
        RingValues values{};
        if (outline != nullptr)
        {
          BoundaryPoint turned = place;
          turned.azimuth = angle;
          const ComplexVector datum = datum_of(behind(*outline), turned) / unit;
          values = {{datum[0], datum[1]}};
        }
        if (known != nullptr)
        {
          const Turn turn(angle);
          const WaveValue wave =
              known->incident(turn(place.position)) + known->radiated(turn(place.position));
          values[2] = feels_pressure ? wave.pressure : 0.;
          values[3] =
              role.pressure != nullptr
                  ? 0.
                  : (coefficient * wave.pressure - dot(wave.gradient, turn(place.inward_normal))) /
                        k;
        }
        return values;
      };
      rings.push_back({std::abs(point.area), push});
      largest_radius = std::max(largest_radius, place.position[0]);
    }
  }
}

void DriveSpectrum::add_cell(const Problem &problem, const Cell &cell)
{
  Mapping mapping(problem.dimension, Grid::gauss(problem.dim, 2), 1);
  mapping.move_to(cell);
  const double k = problem.largest_wavenumber;
  for (unsigned int q = 0; q < mapping.size(); ++q)
  {
    const Point position = mapping.position(q);
    const auto push = [&known = load->known(), position, k,
                       medium =
                           problem.medium(cell.region, position)](const double angle) -> RingValues
    {
      const Turn turn(angle);
      const Integrand source = known.source(turn(position), medium, {});
      const ComplexVector flux = turn.back(source.flux) / k;
      return {{source.value / (k * k), flux[0], flux[1]}};
    };
    rings.push_back({k * mapping.volume(q), push});
    largest_radius = std::max(largest_radius, position[0]);
  }
}

Harmonic DriveSpectrum::pattern(const unsigned int order, const unsigned int parity) const
{
  return {order, order * azimuth + parity * pi / 2.};
}

void DriveSpectrum::measure(const unsigned int order_count)
{
  shares.assign(order_count, {});
  double whole = 0.;
  for (const Ring &ring : rings)
  {
    const RingSpectrum spectrum(ring.push, 0, order_count);
    whole += ring.weight * spectrum.mean_square();
    for (unsigned int order = 0; order < order_count; ++order)
      for (unsigned int parity = 0; parity < (order > 0 ? 2 : 1); ++parity)
      {
        const RingValues own = spectrum.part(pattern(order, parity));
        for (const Complex value : own)
          shares[order][parity] +=
              ring.weight * pattern(order, parity).mean_square() * std::norm(value);
      }
  }
  double remainder = whole > 0. ? 1. : 0.;
  for (std::array<double, 2> &of_order : shares)
    for (double &share : of_order)
    {
      share = whole > 0. ? share / whole : 0.;
      remainder -= share;
      share = share > least_share ? share : 0.;
    }
  share_beyond = remainder > least_remainder ? remainder : 0.;
}

std::vector<Harmonic> DriveSpectrum::patterns(const unsigned int order)
{
  // The upper half stands for what lies beyond, where that is too little to show in the remainder.
  if (shares.empty() || (2 * order > shares.size() && share_above(shares.size() / 2) > 0.))
    measure(std::max(fewest_orders, 4 * order));
  std::vector<Harmonic> found;
  for (unsigned int parity = 0; parity < 2 && order < shares.size(); ++parity)
    if (shares[order][parity] > 0.)
      found.push_back(pattern(order, parity));
  return found;
}

double DriveSpectrum::share_of(const Harmonic &given) const
{
  return shares.at(given.order)[given.shift == pattern(given.order, 0).shift ? 0 : 1];
}

double DriveSpectrum::share_above(const unsigned int order) const
{
  double sum = share_beyond;
  for (std::size_t above = order + 1; above < shares.size(); ++above)
    sum += shares[above][0] + shares[above][1];
  return sum;
}
} // namespace amphase
