#include "estimate/far_error.h"

#include "estimate/norms.h"
#include "field/exterior/exterior.h"
#include "field/exterior/outflow.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
/// In nepers from the middle of the mesh to its edge. Beyond that the losses are what matters, and
/// the little that gets out would cost far more than the rest.
constexpr double most_attenuation = 1.;
/// The same for a guide: the share of the usual squared pressure below which its end is quiet.
constexpr double quiet_share = 0.01;
/// Of the apparent power. A guide below its cut-off takes none, and no mesh finds a zero to a
/// relative error.
constexpr double least_real_share = 0.01;

/// Of the difference, and of `better`.
std::vector<double> squared_norms(const std::vector<Complex> &values,
                                  const std::vector<Complex> &better)
{
  std::vector<double> sums(2);
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    sums[0] += std::norm(values[i] - better[i]);
    sums[1] += std::norm(better[i]);
  }
  return sums;
}

/// Spherical shells round the sources, each of half the radius of the one outside it.
constexpr std::size_t shell_count = 24;

struct Shells
{
  /// For each cell, counted from the outside; layers lie in the first.
  std::vector<std::size_t> of_cell;
  /// For each shell, ∫|p|² over it, the next one inside and all outside, from the cells' middles.
  std::vector<double> norms;
};

Shells find_shells(const Field &field)
{
  const Field::Description &description = field.description();
  const Point middle = unit_middle(coordinate_count(description.dimension));
  std::vector<Point> places;
  std::vector<double> squares;
  std::vector<double> moments(4);
  description.communicator.fail_together(
      [&]
      {
        for (std::size_t c = 0; c < field.cells().size(); ++c)
        {
          const Placement placement = field.placement({c, middle});
          const bool counts = !field.cells()[c].is_layer && !field.cells()[c].is_solid;
          places.push_back(placement.position);
          squares.push_back(counts ? volume_element(placement, description.dimension) *
                                         std::norm(field.value({c, middle}).scattered.pressure)
                                   : 0.);
          for (unsigned int d = 0; d < 4; ++d)
            moments[d] += squares.back() * (d < 3 ? placement.position[d] : 1.);
        }
      });
  description.communicator.sum(moments);
  const Point centre = Point(description.dimension == Dimension::axisymmetric ? 0. : moments[0],
                             moments[1], moments[2]) /
                       moments[3];
  double radius = 0.;
  for (std::size_t c = 0; c < places.size(); ++c)
    if (squares[c] > 0.)
      radius = std::max(radius, length(places[c] - centre));
  radius = description.communicator.max(radius);

  Shells shells{{}, std::vector<double>(shell_count)};
  for (std::size_t c = 0; c < places.size(); ++c)
  {
    const double halvings =
        field.cells()[c].is_layer ? 0. : std::log2(radius / length(places[c] - centre));
    const std::size_t shell =
        halvings > 0. ? static_cast<std::size_t>(std::min(halvings, shell_count - 1.)) : 0;
    shells.of_cell.push_back(shell);
    shells.norms[shell > 0 ? shell - 1 : 0] += squares[c];
  }
  description.communicator.sum(shells.norms);
  std::partial_sum(shells.norms.begin(), shells.norms.end(), shells.norms.begin());
  return shells;
}
} // namespace

double far_difference(const Field &field, const Field &richer, const double usual_trace)
{
  const Field::Description &description = richer.description();
  const bool has_far_field = exterior_obstacle(richer).empty();
  if (has_far_field)
  {
    const MediumValue medium = description.surroundings.medium->at({}, description.frequency);
    if (std::abs(medium.wavenumber.imag()) * sphere_round_open_faces(richer).radius >
        most_attenuation)
      return 0.;
  }

  const Outflow outflow = find_outflow(field, description.degree + 1);
  const Outflow better = find_outflow(richer, description.degree + 1);
  const double power =
      std::max(std::abs(better.power), has_far_field ? 0. : least_real_share * better.apparent);
  const double of_power = relative(std::pow(outflow.power - better.power, 2), power * power);
  std::vector<double> sums = squared_norms(outflow.trace, better.trace);
  description.communicator.sum(sums);
  if (!has_far_field && sums[1] <= quiet_share * usual_trace)
    return 0.;

  // Beyond the near field, all that is on the open boundaries goes on to the far field.
  if (!outflow.pattern.empty() && !better.pattern.empty())
    sums = squared_norms(outflow.pattern, better.pattern);
  return std::min(1., std::max(relative(sums[0], sums[1]), of_power));
}

void spread_outwards(const Field &field, const double far_share, std::vector<Surplus> &surplus)
{
  const Shells shells = find_shells(field);
  if (!(shells.norms[0] > 0.))
    return;
  std::vector<double> sums(2);
  for (std::size_t c = 0; c < surplus.size(); ++c)
    if (!field.cells()[c].is_solid)
    {
      sums[0] += surplus[c].total();
      sums[1] += surplus[c].total() / shells.norms[shells.of_cell[c]];
    }
  field.description().communicator.sum(sums);
  for (std::size_t c = 0; c < surplus.size() && sums[1] > 0.; ++c)
    if (!field.cells()[c].is_solid)
    {
      const double factor =
          1. - far_share + far_share * sums[0] / (sums[1] * shells.norms[shells.of_cell[c]]);
      surplus[c].scale(factor);
    }
}
} // namespace amphase
