#include "estimate/boundary_errors.h"

#include "base/text.h"
#include "equations/terms/walls.h"
#include "equations/wave_values.h"
#include "estimate/norms.h"
#include "estimate/sensitivity.h"

namespace amphase
{
namespace
{
/// Of the tolerance. The deviation of facets is a guess, and may be twice as large.
constexpr double worth_a_warning = 0.5;

/// A source misplaced by δ costs a phase error kδ, and a reflector twice that. Near a resonance,
/// and on a body that is small against the waves, it costs more.
double error_of_deviation(const Problem &problem, const CoarseMesh &mesh,
                          const Sensitivity &sensitivity, const std::size_t boundary)
{
  const BoundaryRole &role = problem.roles[boundary];
  if (mesh.boundary_deviations.empty() || role.is_open())
    return 0.;
  return std::max((role.is_driven ? 1. : 2.) * problem.largest_wavenumber,
                  sensitivity.to_boundaries[boundary]) *
         mesh.boundary_deviations[boundary];
}

double error_of_interfaces(const Problem &problem, const CoarseMesh &mesh)
{
  return problem.largest_wavenumber * mesh.interface_deviation;
}

/// exp(−iφ) times the second derivatives of p along a face's coordinate lines, added up. It sees
/// the oblique waves in a pattern of beams, whose wavefronts run parallel to the face.
Complex tangential_curvature(const WaveValues &values, const unsigned int q, const FacePoint &point,
                             const unsigned int dim, const unsigned int face)
{
  const Jet<Complex> &A = values.amplitude[q];
  const Jet<double> &phi = values.phase[q];
  Complex sum;
  for (unsigned int d = 0; d < dim; ++d)
    if (d != face / 2)
      sum += (A.hessian[d] +
              imaginary_unit * (2. * A.gradient[d] * phi.gradient[d] + A.value * phi.hessian[d]) -
              A.value * phi.gradient[d] * phi.gradient[d]) /
             dot(point.mapped.gradient[d], point.mapped.gradient[d]);
  return sum;
}

/// ∫|p|² over a face, and the same for the wave that its radiation condition reflects.
std::array<double, 2> find_reflection(const Wave &wave, const std::size_t c,
                                      const unsigned int face)
{
  const Problem &problem = *wave.problem;
  const Cell &cell = wave.space->cell(c);
  const Grid grid = Grid::gauss(problem.dim, wave.space->degree_of(c) + 1).on_face(face);
  const std::vector<FacePoint> points = face_points(problem, cell, face, grid);
  WaveValues values;
  values.move_to(wave, c, grid, 2);
  // Without rays of its own, a condition is exact for wavefronts that have the boundary's shape.
  const bool follows_rays = problem.role(cell, face).robin->follows_rays();
  Jet<double> wavefront;
  wavefront.gradient[face / 2] = face % 2 == 0 ? 1. : -1.;

  std::array<double, 2> sums{};
  for (unsigned int q = 0; q < points.size(); ++q)
  {
    const FacePoint &point = points[q];
    const double square = std::norm(values.amplitude[q].value);
    const Complex k = problem.medium(cell.region, point.mapped.value).wavenumber;
    const ComplexVector gradient = point.frame.physical(values.turned_gradient(q));
    double tangential =
        std::pow(length(gradient), 2) - std::norm(dot(gradient, point.outward_normal));
    tangential += square * std::pow(problem.azimuthal_order * point.frame.inverse_radius, 2);
    if (!follows_rays)
      tangential = std::max(
          tangential,
          std::sqrt(square) * std::abs(tangential_curvature(values, q, point, problem.dim, face)));
    if (!(square > 0.))
      continue;
    const double cosine = std::sqrt(std::max(0., 1. - tangential / (square * std::norm(k))));
    BoundaryPoint rays;
    set_rays(point, follows_rays ? values.carrier[q] : wavefront, rays);
    const Complex exact =
        cosine * imaginary_unit * k + (follows_rays ? cosine : 1.) * 0.5 * rays.ray_divergence;
    const Complex given = robin_coefficient(problem, cell, face, point, values.carrier[q]);
    sums[0] += point.area.real() * square;
    sums[1] +=
        point.area.real() * square *
        std::min(1., std::norm(given - exact) / std::norm(given + imaginary_unit * k * cosine));
  }
  return sums;
}

std::string rough_percent(const double fraction)
{
  return format_percent(fraction, fraction < 0.995 ? 2 : 6);
}

/// Empty, unless the field has built up so far that no real cavity would give it.
std::string resonance_warning(const Problem &problem, const Sensitivity &sensitivity)
{
  // A tenth of a kelvin changes the speed of sound in air by more.
  constexpr double least_uncertainty = 1e-4;
  constexpr double large_change = 0.1;
  // A wave that crosses the model once is as sensitive in its phase, without any resonance.
  constexpr double least_crossings = 20.;
  const double change = least_uncertainty * sensitivity.to_frequency;
  if (change < large_change ||
      sensitivity.to_frequency < least_crossings * problem.largest_wavenumber * problem.diameter)
    return {};
  return "The frequency is at a resonance that has next to no losses: a change of " +
         rough_percent(least_uncertainty) +
         " in the frequency, the sound speed or the size would change the field " +
         (change < 1. ? "by about " + rough_percent(change) : "altogether") +
         ". Give the fluid or the walls their losses.";
}
} // namespace

double geometry_error(const Wave &wave, const CoarseMesh &mesh)
{
  const Problem &problem = *wave.problem;
  double largest = error_of_interfaces(problem, mesh);
  if (std::none_of(mesh.boundary_deviations.begin(), mesh.boundary_deviations.end(),
                   [](const double deviation) { return deviation > 0.; }))
    return largest;
  const Sensitivity sensitivity = find_sensitivity(wave);
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
    largest = std::max(largest, error_of_deviation(problem, mesh, sensitivity, b));
  return largest;
}

std::vector<double> reflected_shares(const Wave &wave)
{
  const Problem &problem = *wave.problem;
  const Cells &cells = *wave.space->cells;
  std::vector<double> reflected(problem.roles.size() + 1);
  double &arriving = reflected.back();
  wave.space->communicator.fail_together(
      [&]
      {
        for (const auto &[c, face] : cells.boundary_of(Zone::fluid))
          if (const RobinCondition *robin = problem.role(cells[c], face).robin;
              robin != nullptr && robin->is_open())
          {
            const auto [all, part] = find_reflection(wave, c, face);
            arriving += all;
            reflected[cells[c].boundaries[face]] += part;
          }
      });
  wave.space->communicator.sum(reflected);
  std::vector<double> shares(problem.roles.size());
  for (std::size_t b = 0; b < shares.size(); ++b)
    shares[b] = relative(reflected[b], arriving);
  return shares;
}

std::vector<std::string> boundary_warnings(const Wave &wave, const CoarseMesh &mesh,
                                           const double tolerance)
{
  const Problem &problem = *wave.problem;
  const std::vector<double> shares = reflected_shares(wave);
  const Sensitivity sensitivity = find_sensitivity(wave);
  std::vector<std::string> warnings;
  if (std::string warning = resonance_warning(problem, sensitivity); !warning.empty())
    warnings.push_back(std::move(warning));
  const auto check_facets = [&](const std::string &surface, const double error)
  {
    if (mesh.deviation_is_guessed && error > worth_a_warning * tolerance)
      warnings.push_back("If " + surface + " stands for a curved surface, its facets cost about " +
                         rough_percent(error) +
                         " at this frequency, which the error estimate leaves "
                         "out. Use a .geo file, second-order cells or smaller cells.");
  };
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
  {
    const std::string name = in_quotes(mesh.boundary_names[b]);
    if (shares[b] > tolerance)
      warnings.push_back("The radiation condition on " + name + " reflects about " +
                         rough_percent(shares[b]) +
                         " of the waves, which arrive obliquely or with another curvature than it "
                         "assumes. The error estimate leaves that out. Use the type pml.");
    check_facets("the boundary " + name, error_of_deviation(problem, mesh, sensitivity, b));
  }
  check_facets("a border between regions", error_of_interfaces(problem, mesh));
  return warnings;
}
} // namespace amphase
