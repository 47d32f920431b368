#include "carrier/seeds.h"

#include "carrier/propagation.h"
#include "equations/terms/term.h"
#include "model/boundary_conditions/handed_over.h"

namespace amphase
{
namespace
{
const HandedOver *handed_over(const BoundaryRole &role)
{
  return role.pressure != nullptr ? HandedOver::of(role.pressure) : HandedOver::of(role.robin);
}

/// A driven boundary's datum, with a phase of zero if that is not unwrapped.
Polar datum_of(const BoundaryRole &role, const BoundaryPoint &point)
{
  if (const HandedOver *handed = handed_over(role))
    return {1., handed->guiding_phase(point)};
  Polar datum;
  bool is_unwrapped = false;
  if (role.pressure != nullptr)
  {
    datum = role.pressure->pressure(point);
    is_unwrapped = role.pressure->has_unwrapped_phase();
  }
  else if (role.robin != nullptr && role.robin->is_driven())
  {
    datum = role.robin->source(point);
    is_unwrapped = role.robin->has_unwrapped_phase();
  }
  return {datum.amplitude, is_unwrapped ? datum.phase : 0.};
}

class SeedFinder
{
public:
  SeedFinder(const Space &space, const Problem &problem, const Load &load, const SeedChoice choice)
      : space(space), problem(problem), load(load), choice(choice),
        seeds(space.node_count, unreached), sounding(problem.roles.size())
  {
  }

  std::vector<double> find()
  {
    for_faces([this](const std::size_t c, const unsigned int face) { listen(c, face); });
    space.communicator.max(sounding);
    for_faces([this](const std::size_t c, const unsigned int face) { seed_face(c, face); });
    for (const KnownField::Monopole &source : load.known().sources())
      if (source.is_faded() && !load.known().fills_space())
        seed_around(source);
    space.combine(seeds, Space::Combination::min);
    return seeds;
  }

private:
  template <typename Work>
  void for_faces(const Work &work) const
  {
    space.communicator.fail_together(
        [&]
        {
          for (const std::size_t c : space.cells->in(Zone::fluid))
            for (unsigned int face = 0; face < 2 * space.dim; ++face)
              if (const Cell &cell = space.cell(c);
                  cell.boundaries[face] >= 0 || cell.neighbour_regions[face] != cell.region)
                work(c, face);
          // An echo leaves its wall in the layers too.
          for (const auto &[c, face] : space.cells->boundary_of(Zone::layer))
            if (handed_over(load.drive(space.cell(c), face)) != nullptr)
              work(c, face);
        });
  }

  bool sounds(const Cell &cell, const unsigned int face) const
  {
    const BoundaryRole role = load.drive(cell, face);
    if (role.pressure == nullptr && (role.robin == nullptr || !role.robin->is_driven()))
      return false;
    const Grid grid = Grid::gauss(space.dim, space.dim == 2 ? Grid::capacity : 4).on_face(face);
    for (const FacePoint &point : face_points(problem, cell, face, grid))
      if (datum_of(role, boundary_point(problem, cell, point)).amplitude != 0.)
        return true;
    return false;
  }

  void listen(const std::size_t c, const unsigned int face)
  {
    const Cell &cell = space.cell(c);
    if (choice.whole_boundaries && sounds(cell, face))
      sounding[cell.boundaries[face]] = 1.;
  }

  bool scatters(const Cell &cell, const unsigned int face,
                const std::vector<FacePoint> &points) const
  {
    if (!load.known().fills_space() || problem.role(cell, face).is_open())
      return false;
    if (cell.boundaries[face] >= 0)
      return !std::all_of(points.begin(), points.end(),
                          [&](const FacePoint &point)
                          { return problem.lies_in_mirror(point.mapped.value); });
    return problem.media[cell.neighbour_regions[face]] != problem.media[cell.region];
  }

  void seed_face(const std::size_t c, const unsigned int face)
  {
    const Cell &cell = space.cell(c);
    const std::vector<FacePoint> points =
        face_points(problem, cell, face, face_node_grid(space, {c, face}));
    const bool is_scatterer = scatters(cell, face, points);
    const bool is_driven =
        cell.boundaries[face] >= 0 &&
        (choice.whole_boundaries ? sounding[cell.boundaries[face]] > 0. : sounds(cell, face));
    if (!is_scatterer && !is_driven && !cell.is_wet[face])
      return;
    const std::vector<int> nodes = space.nodes_on({c, face});
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
      const Point &x = points[i].mapped.value;
      double phase = 0.;
      if (load.known().fills_space())
        phase = load.known().arrival_phase(x);
      else if (is_driven && (choice.data_phase || handed_over(load.drive(cell, face)) != nullptr))
        phase = datum_of(load.drive(cell, face), boundary_point(problem, cell, points[i])).phase;
      double &seed = seeds[nodes[i]];
      seed = std::min(seed, -phase);
    }
  }

  void seed_around(const KnownField::Monopole &source)
  {
    // Within this share of its reach the known field is strong, and the rays are straight.
    constexpr double seeded_share = 0.75;
    ByDegree<Mapping> nodes = node_mappings(problem.dimension, 0);
    for (std::size_t c = 0; c < space.cells->size(); ++c)
    {
      const Cell &cell = space.cell(c);
      if (length(cell.centre - source.position) > source.reach + 2. * cell.size())
        continue;
      Mapping &mapping = nodes[space.degree_of(c)];
      mapping.move_to(cell);
      for (unsigned int i = 0; i < mapping.size(); ++i)
        if (const double radius = length(mapping.position(i) - source.position);
            radius < seeded_share * source.reach)
        {
          double &seed = seeds[space.nodes_of(c)[i]];
          seed = std::min(seed, source.medium.wavenumber.real() * radius);
        }
    }
  }

  const Space &space;
  const Problem &problem;
  const Load &load;
  SeedChoice choice;
  std::vector<double> seeds;
  /// For each boundary, 1 if its datum is not zero everywhere.
  std::vector<double> sounding;
};
} // namespace

std::vector<double> find_seeds(const Space &space, const Problem &problem, const Load &load,
                               const SeedChoice choice)
{
  return SeedFinder(space, problem, load, choice).find();
}
} // namespace amphase
