#include "estimate/sensitivity.h"

#include "equations/terms/walls.h"
#include "equations/wave_values.h"
#include "mesh/locator.h"

namespace amphase
{
namespace
{
/// A source at a node of the field does no work, though nothing resonates. So its pressure counts
/// as at least this share of the root mean square.
constexpr double least_pressure_share = 0.3;

/// Over one boundary. Here p leaves out the incident wave, and every integrand is divided by |ρ|.
struct BoundarySums
{
  static constexpr std::size_t size = 5;

  /// ∫ p̄ ∂p/∂n
  static constexpr std::size_t work_real = 0;
  static constexpr std::size_t work_imaginary = 1;
  /// ∫|∂p/∂n| where that is given, or ∫ k |p| where the pressure is.
  static constexpr std::size_t datum = 2;
  /// ∫|p| |∂p/∂n| where waves leave.
  static constexpr std::size_t outflow = 3;
  /// Hadamard's integral of the total field: of |∂p/∂n|² where the pressure is given, and otherwise
  /// of k² |p|² less the square of the gradient along the face.
  static constexpr std::size_t shift = 4;
};

void add_face(const Wave &wave, const std::size_t c, const unsigned int face, double *sums)
{
  const Problem &problem = *wave.problem;
  const Cell &cell = wave.space->cell(c);
  const BoundaryRole role = problem.role(cell, face);
  const BoundaryRole drive = wave.load->drive(cell, face);
  const Grid grid = Grid::gauss(problem.dim, wave.space->degree_of(c) + 1).on_face(face);
  const std::vector<FacePoint> points = face_points(problem, cell, face, grid);
  WaveValues values;
  values.move_to(wave, c, grid, 2);
  for (unsigned int q = 0; q < points.size(); ++q)
  {
    const FacePoint &point = points[q];
    const BoundaryPoint where =
        problem.boundary_point(cell, point.mapped.value, point.outward_normal);
    const WaveValue incident = wave.load->known().incident(where.position);
    const WaveValue radiated = wave.load->known().radiated_in(cell, where.position);
    const Complex pressure = values.pressure(q) + radiated.pressure;
    const ComplexVector total_gradient =
        std::polar(1., values.phase[q].value) * point.frame.physical(values.turned_gradient(q)) +
        radiated.gradient + incident.gradient;
    const Complex meshed_slope = dot(total_gradient, point.outward_normal);

    // The elements meet a condition on the slope only roughly, which would pass for a drive.
    Complex slope = role.solid != nullptr ? 0. : meshed_slope;
    if (role.robin != nullptr && !role.is_open())
      slope = (drive.is_driven ? drive.robin->source(where).value() : 0.) -
              robin_coefficient(problem, cell, face, point, values.carrier[q]) *
                  (pressure + incident.pressure);
    slope -= dot(incident.gradient, point.outward_normal);

    const double weight = point.area.real() / std::abs(where.medium.density);
    const double k = std::abs(where.medium.wavenumber);
    if (role.is_open() || cell.is_wet[face])
    {
      sums[BoundarySums::outflow] += weight * std::abs(pressure * slope);
      continue;
    }
    sums[BoundarySums::work_real] += weight * (std::conj(pressure) * slope).real();
    sums[BoundarySums::work_imaginary] += weight * (std::conj(pressure) * slope).imag();
    sums[BoundarySums::datum] +=
        weight * (role.pressure != nullptr ? k * std::abs(pressure) : std::abs(slope));
    sums[BoundarySums::shift] +=
        weight * (std::norm(meshed_slope) + (role.pressure != nullptr
                                                 ? 0.
                                                 : k * k * std::norm(pressure + incident.pressure) -
                                                       std::pow(length(total_gradient), 2)));
  }
}

/// The volume, ∫|p|² and ∫|k² p² / ρ|, without the known field, which does not resonate.
std::vector<double> volume_sums(const Wave &wave)
{
  const Problem &problem = *wave.problem;
  CellQuadrature quadrature(*wave.space, problem.dimension, 1);
  WaveValues values;
  std::vector<double> sums(3);
  for (const std::size_t c : wave.space->cells->in(Zone::fluid))
  {
    const Cell &cell = wave.space->cell(c);
    const Mapping &mapping = quadrature.in(c);
    values.move_to(wave, c, mapping.grid, 0);
    const MediumValue medium = problem.medium(cell.region, mapping.position(0));
    const double compliance = std::norm(medium.wavenumber) / std::abs(medium.density);
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
    {
      const double weight = mapping.volume(q);
      sums[0] += weight;
      sums[1] += weight * std::norm(values.amplitude[q].value);
      sums[2] += weight * std::norm(values.amplitude[q].value) * compliance;
    }
  }
  return sums;
}

double drive_of_point_sources(const Wave &wave, const double least_pressure)
{
  const Problem &problem = *wave.problem;
  if (wave.load->model().sources.empty())
    return 0.;
  const Locator locator(*wave.space->cells, problem.dimension);
  double drive = 0.;
  for (const PointSource &source : wave.load->model().sources)
  {
    double pressure = least_pressure;
    for (const Location &location : locator.find(source.position))
    {
      WaveValues values;
      values.move_to(wave, location.cell, Grid::single(problem.dim, location.unit), 0);
      pressure = std::max(pressure, std::abs(values.amplitude[0].value));
    }
    drive += problem.angular_frequency * std::abs(source.volume_velocity) *
             wave.space->communicator.max(pressure);
  }
  return drive;
}
} // namespace

Sensitivity find_sensitivity(const Wave &wave)
{
  const Problem &problem = *wave.problem;
  const Cells &cells = *wave.space->cells;
  const std::size_t wet_faces = problem.roles.size();
  std::vector<double> sums(BoundarySums::size * (wet_faces + 1));
  std::vector<double> volume;
  wave.space->communicator.fail_together(
      [&]
      {
        volume = volume_sums(wave);
        for (const auto &[c, face] : cells.boundary_of(Zone::fluid))
          add_face(wave, c, face, &sums[BoundarySums::size * cells[c].boundaries[face]]);
        for (const auto &[c, face] : cells.wet_faces())
          add_face(wave, c, face, &sums[BoundarySums::size * wet_faces]);
      });
  wave.space->communicator.sum(sums);
  wave.space->communicator.sum(volume);

  const double least_pressure = least_pressure_share * std::sqrt(volume[1] / volume[0]);
  double drive = drive_of_point_sources(wave, least_pressure);
  for (std::size_t b = 0; b <= wet_faces; ++b)
  {
    const double *own = &sums[BoundarySums::size * b];
    drive += own[BoundarySums::outflow] +
             std::max(std::hypot(own[BoundarySums::work_real], own[BoundarySums::work_imaginary]),
                      least_pressure * own[BoundarySums::datum]);
  }
  Sensitivity sensitivity{0., std::vector<double>(wet_faces)};
  if (!(drive > 0.))
    return sensitivity;
  sensitivity.to_frequency = 2. * volume[2] / drive;
  for (std::size_t b = 0; b < wet_faces; ++b)
    sensitivity.to_boundaries[b] =
        std::abs(sums[BoundarySums::size * b + BoundarySums::shift]) / drive;
  return sensitivity;
}
} // namespace amphase
