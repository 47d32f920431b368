#include "estimate/sensitivity.h"

#include "equations/terms/fluid_faces.h"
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

void add_face(const Problem &problem, const State &state, const std::size_t c,
              const unsigned int face, double *sums)
{
  const Cell &cell = (*state.space->cells)[c];
  const BoundaryRole role = problem.role(cell, face);
  const Grid grid = Grid::gauss(problem.dim, state.space->degree + 1).on_face(face);
  const std::vector<FacePoint> points = face_points(problem, cell, face, grid);
  StateValues values;
  values.move_to(state, c, Basis(state.space->degree, grid), 2);
  for (unsigned int q = 0; q < points.size(); ++q)
  {
    const FacePoint &point = points[q];
    const BoundaryPoint where =
        problem.boundary_point(cell, point.mapped.value, point.outward_normal);
    const WaveValue incident = problem.known.incident(where.position);
    const WaveValue radiated = problem.known.radiated(where.position, 0.05 * cell.size());
    const Complex pressure = values.pressure(q) + radiated.pressure;
    const ComplexVector total_gradient =
        std::polar(1., values.phase[q].value) * point.frame.physical(values.turned_gradient(q)) +
        radiated.gradient + incident.gradient;
    const Complex meshed_slope = dot(total_gradient, point.outward_normal);

    // The elements meet a condition on the slope only roughly, which would pass for a drive.
    Complex slope = role.solid != nullptr ? 0. : meshed_slope;
    if (role.robin != nullptr && !role.is_open())
      slope = (role.is_driven ? role.robin->source(where).value() : 0.) -
              robin_coefficient(problem, cell, face, point, values.carrier[q]) *
                  (pressure + incident.pressure);
    slope -= dot(incident.gradient, point.outward_normal);

    const double weight = point.area.real() / std::abs(where.medium.density);
    const double k = std::abs(where.medium.wavenumber);
    if (role.is_open() || problem.is_wet(cell, face))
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
std::vector<double> volume_sums(const Problem &problem, const State &state)
{
  Mapping mapping(problem.dimension, Grid::gauss(problem.dim, state.space->degree + 1), 1);
  const Basis basis(state.space->degree, mapping.grid);
  StateValues values;
  std::vector<double> sums(3);
  for (std::size_t c = 0; c < state.space->cells->size(); ++c)
    if (const Cell &cell = (*state.space->cells)[c];
        !cell.is_layer() && !problem.is_solid(cell.region))
    {
      mapping.move_to(cell);
      values.move_to(state, c, basis, 0);
      const MediumValue medium = problem.medium(cell.region, mapping.position(0));
      const double compliance = std::norm(medium.wavenumber) / std::abs(medium.density);
      for (unsigned int q = 0; q < mapping.grid.size(); ++q)
      {
        const double weight = mapping.grid.weight(q) * mapping.frames[q].volume;
        sums[0] += weight;
        sums[1] += weight * std::norm(values.amplitude[q].value);
        sums[2] += weight * std::norm(values.amplitude[q].value) * compliance;
      }
    }
  return sums;
}

double drive_of_point_sources(const Problem &problem, const State &state,
                              const double least_pressure)
{
  if (problem.model.sources.empty())
    return 0.;
  const Locator locator(*state.space->cells, problem.dimension);
  double drive = 0.;
  for (const PointSource &source : problem.model.sources)
  {
    double pressure = least_pressure;
    for (const Location &location : locator.find(source.position))
    {
      StateValues values;
      values.move_to(state, location.cell,
                     Basis(state.space->degree, Grid::single(problem.dim, location.unit)), 0);
      pressure = std::max(pressure, std::abs(values.amplitude[0].value));
    }
    drive += problem.angular_frequency * std::abs(source.volume_velocity) *
             state.space->communicator.max(pressure);
  }
  return drive;
}
} // namespace

Sensitivity find_sensitivity(const Problem &problem, const State &state)
{
  const std::vector<Cell> &cells = *state.space->cells;
  const std::size_t wet_faces = problem.roles.size();
  std::vector<double> sums(BoundarySums::size * (wet_faces + 1));
  std::vector<double> volume;
  state.space->communicator.fail_together(
      [&]
      {
        volume = volume_sums(problem, state);
        for (std::size_t c = 0; c < cells.size(); ++c)
          if (const Cell &cell = cells[c]; !cell.is_layer() && !problem.is_solid(cell.region))
            for (unsigned int face = 0; face < 2 * problem.dim; ++face)
              if (const int b = cell.boundaries[face]; b >= 0 || problem.is_wet(cell, face))
                add_face(problem, state, c, face,
                         &sums[BoundarySums::size * (b >= 0 ? b : wet_faces)]);
      });
  state.space->communicator.sum(sums);
  state.space->communicator.sum(volume);

  const double least_pressure = least_pressure_share * std::sqrt(volume[1] / volume[0]);
  double drive = drive_of_point_sources(problem, state, least_pressure);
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
