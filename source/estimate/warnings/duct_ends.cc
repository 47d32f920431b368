#include "estimate/warnings/duct_ends.h"

#include "base/text.h"
#include "equations/integration/face_quadrature.h"
#include "equations/wave_values.h"

#include <limits>

namespace amphase
{
namespace
{
struct CrossSection
{
  /// The share of the pressure, as a root mean square, that is not its mean.
  double uneven_share = 0.;
  /// The diagonal of its bounding box, times the wavenumber.
  double phase_across = 0.;
};

CrossSection cross_section_of(const Wave &wave, const int boundary)
{
  const Problem &problem = *wave.problem;
  const Cells &cells = *wave.space->cells;
  // The area, ∫|p|², and the two parts of ∫p.
  std::vector<double> sums(4);
  // Each coordinate, its negative, and the wavenumber.
  std::vector<double> largest(7, std::numeric_limits<double>::lowest());
  const auto add_face = [&](const std::size_t c, const unsigned int face)
  {
    const Grid grid = Grid::nodes(problem.dim, wave.space->degree_of(c) + 2).on_face(face);
    const std::vector<FacePoint> points = face_points(problem, cells[c], face, grid);
    WaveValues values;
    values.move_to(wave, c, grid, 0);
    for (unsigned int q = 0; q < points.size(); ++q)
    {
      const Point &x = points[q].mapped.value;
      const Complex pressure = values.pressure(q) + wave.load->known().incident(x).pressure +
                               wave.load->known().radiated_in(cells[c], x).pressure;
      const std::array<double, 4> parts{1., std::norm(pressure), pressure.real(), pressure.imag()};
      for (std::size_t i = 0; i < parts.size(); ++i)
        sums[i] += points[q].area.real() * parts[i];
      for (unsigned int d = 0; d < 6; ++d)
        largest[d] = std::max(largest[d], d < 3 ? x[d] : -x[d - 3]);
      largest[6] = std::max(largest[6], problem.medium(cells[c].region, x).wavenumber.real());
    }
  };
  wave.space->communicator.fail_together(
      [&]
      {
        for (const auto &[c, face] : cells.boundary_of(Zone::fluid))
          if (cells[c].boundaries[face] == boundary)
            add_face(c, face);
      });
  wave.space->communicator.sum(sums);
  wave.space->communicator.max(largest);
  if (!(sums[1] > 0.))
    return {};
  if (problem.azimuthal_order > 0)
    return {1., largest[6] * std::hypot(2. * largest[0], largest[1] + largest[4])};
  const double even = std::norm(Complex(sums[2], sums[3])) / (sums[0] * sums[1]);
  return {std::sqrt(std::max(0., 1. - even)),
          largest[6] * length(Point(largest[0] + largest[3], largest[1] + largest[4],
                                    largest[2] + largest[5]))};
}
} // namespace

std::vector<std::string> duct_end_warnings(const Wave &wave, const double tolerance)
{
  const Problem &problem = *wave.problem;
  std::vector<std::string> warnings;
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
    if (const RobinCondition *robin = problem.roles[b].robin;
        robin != nullptr && robin->is_duct_end() && problem.roles[b].layer == nullptr)
    {
      // No convex duct carries a second mode unless it is half a wavelength across (Payne and
      // Weinberger, Arch. Rational Mech. Anal. 5, 286, 1960).
      const CrossSection section = cross_section_of(wave, static_cast<int>(b));
      if (section.phase_across > pi && section.uneven_share > tolerance)
        warnings.push_back(
            "The port " + in_quotes(problem.boundary_names[b]) +
            " is more than half a wavelength across, near or above the duct's first cut-on, and " +
            format_percent(section.uneven_share, 3) +
            " of the pressure on it is not a plane wave. A port reflects that part, and the error "
            "estimate leaves that out. Give it the Type multimode port.");
    }
  return warnings;
}
} // namespace amphase
