#include "estimate/warnings/model_range.h"

#include "base/text.h"
#include "equations/integration/face_quadrature.h"

#include <set>

namespace amphase
{
namespace
{
/// Enough for any honest model; a plugin that names the point would otherwise bury the summary.
constexpr std::size_t most_warnings = 20;
/// A phase angle below this, in radians, is round-off in a lossless medium.
constexpr double least_gain = 1e-6;

/// A passive fluid has Im K ≥ 0 for its bulk modulus K = ρω²/k², and Im ρ ≤ 0. A decaying plane
/// wave does not prove that: at a rigid wall the fluid is compressed without moving.
bool gives_off_power(const MediumValue &value)
{
  return std::arg(value.density) > least_gain ||
         std::arg(value.density) - 2. * std::arg(value.wavenumber) < -least_gain;
}

class Collector
{
public:
  explicit Collector(const Problem &problem) : problem(problem) {}

  void ask_medium(const Cell &cell)
  {
    const auto ask_at = [&](const Point &position)
    {
      const std::string &name = problem.region_names[cell.region];
      add("In the region ", name, problem.media[cell.region]->warning(position, problem.frequency));
      if (gives_off_power(problem.medium(cell.region, position)))
        add("In the region ", name,
            "The medium gives off power where it is compressed or moved, as no passive material "
            "does. Absorption and powers may come out negative.");
    };
    ask_at(cell.centre);
    if (problem.varies(cell.region))
      for (const Point &node : cell.mapping_nodes)
        // Off the cell's border, where an expression may be singular or belong to the neighbour.
        ask_at(0.999 * node + 0.001 * cell.centre);
  }

  void ask_condition(const Cell &cell, const unsigned int face)
  {
    const std::string &name = problem.boundary_names[cell.boundaries[face]];
    const BoundaryCondition &condition = *problem.model.boundaries.at(name);
    for (const FacePoint &point :
         face_points(problem, cell, face, Grid::gauss(problem.dim, 2).on_face(face)))
      add("On the boundary ", name,
          condition.warning(
              problem.boundary_point(cell, point.mapped.value, point.outward_normal)));
  }

  std::set<std::string> warnings;

private:
  void add(const char *const place, const std::string &name, const std::string &text)
  {
    if (!text.empty() && warnings.size() < most_warnings)
      warnings.insert(place + in_quotes(name) + ": " + text);
  }

  const Problem &problem;
};

std::vector<std::string> of_all_ranks(const Communicator &communicator,
                                      const std::set<std::string> &own)
{
  std::vector<char> letters;
  for (const std::string &text : own)
    letters.insert(letters.end(), text.c_str(), text.c_str() + text.size() + 1);
  letters = communicator.all_gather(letters);
  std::set<std::string> all;
  for (std::string &text : split({letters.data(), letters.size()}, '\0'))
    if (!text.empty() && all.size() < most_warnings)
      all.insert(std::move(text));
  return {all.begin(), all.end()};
}
} // namespace

std::vector<std::string> model_range_warnings(const Problem &problem, const Space &space)
{
  Collector collector(problem);
  space.communicator.fail_together(
      [&]
      {
        for (const std::size_t c : space.cells->in(Zone::fluid))
          collector.ask_medium(space.cell(c));
        for (const Zone zone : {Zone::fluid, Zone::solid})
          for (const auto &[c, face] : space.cells->boundary_of(zone))
            collector.ask_condition(space.cell(c), face);
      });
  return of_all_ranks(space.communicator, collector.warnings);
}
} // namespace amphase
