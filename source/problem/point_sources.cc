#include "problem/point_sources.h"

#include "base/text.h"
#include "geometry/angles.h"
#include "mesh/locator.h"
#include "mesh/mapping.h"
#include "model/boundary_conditions/multimode_port.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// A faded source reaches no further than any of these. Further, the medium would differ too much
/// from that at the source; nearer, the elements would need smaller cells to take the wave over.
constexpr double reach_in_wavelengths = 3.;
constexpr double reach_in_diameters = 0.25;
constexpr double reach_to_open_boundary = 0.9;

/// The share of all directions that lies between two or three edges.
double share_between(const std::array<Point, 3> &edges, const Dimension dimension)
{
  const auto &[a, b, c] = edges;
  if (dimension == Dimension::planar)
    return angle_between(a, b) / (2. * pi);
  if (dimension == Dimension::axisymmetric)
    return std::abs(a[1] - b[1]) / 2.;
  return std::abs(solid_angle(a, b, c)) / (4. * pi);
}

bool touches(const Location &location, const unsigned int face)
{
  return std::abs(location.unit[face / 2] - face % 2) < Locator::usual_slack;
}

/// The share of all directions from a point that leads into its cell.
double share_in_cell(const Cell &cell, const Location &location, const Dimension dimension)
{
  const unsigned int dim = coordinate_count(dimension);
  const Jet<Point> mapped = map_point(cell, dim, location.unit);
  double share = 0.;
  for (unsigned int orthant = 0; orthant < 1U << dim; ++orthant)
  {
    std::array<Point, 3> edges;
    bool is_inside = true;
    for (unsigned int d = 0; d < dim; ++d)
    {
      const unsigned int side = orthant >> d & 1U;
      is_inside = is_inside && !touches(location, 2 * d + side);
      edges[d] = ((side == 0 ? -1. : 1.) / length(mapped.gradient[d])) * mapped.gradient[d];
    }
    share += is_inside ? share_between(edges, dimension) : 0.;
  }
  return share;
}

struct Site
{
  unsigned int region = 0;
  /// The share of all directions that leads into the fluid.
  double share = 1.;
};

Site find_site(const Communicator &communicator, const Cells &cells, const Locator &locator,
               const Problem &problem, const PointSource &source)
{
  struct Finding
  {
    Site site;
    bool is_on_wall;
    bool is_on_other_boundary;
  };
  // Off the axis, a cell is a wedge that runs round it.
  const Dimension shape =
      problem.dimension == Dimension::axisymmetric && !is_on_axis(source.position)
          ? Dimension::planar
          : problem.dimension;
  std::vector<Finding> findings;
  for (const Location &location :
       locator.find(in_model_coordinates(source.position, problem.dimension)))
    if (const Cell &cell = cells[location.cell]; cell.zone == Zone::fluid)
    {
      Finding finding{{cell.region, share_in_cell(cell, location, shape)}, false, false};
      for (unsigned int face = 0; face < 2 * problem.dim; ++face)
        if (touches(location, face))
        {
          const BoundaryRole role = problem.role(cell, face);
          const bool is_wall = cell.boundaries[face] >= 0 || cell.is_wet[face];
          finding.is_on_wall = finding.is_on_wall || is_wall;
          finding.is_on_other_boundary = finding.is_on_other_boundary || role.pressure != nullptr ||
                                         role.is_open() ||
                                         (!is_wall && problem.media[cell.neighbour_regions[face]] !=
                                                          problem.media[cell.region]);
        }
      findings.push_back(finding);
    }
  findings = communicator.all_gather(findings);

  const std::string subject =
      "The source " + in_quotes(source.name) + " at " + format_point(source.position) + " m";
  if (findings.empty())
    throw InputError(subject + " is not in the fluid.");
  Site site{findings[0].site.region, 0.};
  bool is_on_wall = false;
  for (const Finding &finding : findings)
  {
    if (finding.is_on_other_boundary)
      throw InputError(subject + " lies on an open boundary, a pressure boundary or the border "
                                 "between two media. Move it into one fluid.");
    site.share += finding.site.share;
    is_on_wall = is_on_wall || finding.is_on_wall;
  }
  site.share = is_on_wall ? site.share : 1.;
  return site;
}

double distance_to_open_boundary(const Cells &cells, const Problem &problem, const Point &position)
{
  double distance = problem.diameter;
  for (const auto &[c, face] : cells.boundary_of(Zone::fluid))
    if (problem.role(cells[c], face).is_open())
    {
      Mapping mapping(problem.dimension, Grid::nodes(problem.dim, 8).on_face(face), 0);
      mapping.move_to(cells[c]);
      for (const Jet<Point> &point : mapping.jets)
        distance = std::min(distance, length(point.value - position));
    }
  return distance;
}

/// True if a free field in this fluid leaves through every open boundary as it would without it.
bool may_fill_space(const Problem &problem, const KnownField &known, const unsigned int region)
{
  const std::optional<MediumValue> &medium = problem.uniform_media[region];
  const auto equals = [&](const MediumValue &other)
  { return medium->wavenumber == other.wavenumber && medium->density == other.density; };
  if (!medium || has_multimode_port(problem.model) ||
      (known.fills_space() && !equals(known.background())))
    return false;
  const Surroundings &outside = problem.surroundings;
  return !outside.has_open_boundary ||
         (outside.obstacle.empty() && equals(outside.medium->at({}, problem.frequency)));
}
} // namespace

void add_point_sources(const Communicator &communicator, const Cells &cells, const Problem &problem,
                       KnownField &known)
{
  if (problem.model.sources.empty())
    return;
  const Locator locator(cells, problem.dimension);
  for (const PointSource &source : problem.model.sources)
  {
    const Site site = find_site(communicator, cells, locator, problem, source);
    const Point in_mesh = in_model_coordinates(source.position, problem.dimension);
    KnownField::Monopole monopole;
    monopole.position = source.position;
    monopole.medium = problem.medium(site.region, in_mesh);
    monopole.strength = imaginary_unit * problem.angular_frequency * monopole.medium.density *
                        source.volume_velocity / site.share;
    if (may_fill_space(problem, known, site.region))
    {
      // A source in a mirror is doubled by its image already.
      for (const Mirror &mirror : problem.surroundings.mirrors)
        if (site.share < 1. &&
            std::abs(mirror.height_of(source.position)) < Locator::usual_slack * problem.diameter)
          monopole.strength /= 2.;
    }
    else
      monopole.reach =
          std::min({reach_in_wavelengths * 2. * pi / monopole.medium.wavenumber.real(),
                    reach_in_diameters * problem.diameter,
                    reach_to_open_boundary *
                        communicator.min(distance_to_open_boundary(cells, problem, in_mesh))});
    known.add(monopole);
  }
}
} // namespace amphase
