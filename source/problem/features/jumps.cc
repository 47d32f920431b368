#include "problem/features/jumps.h"

#include "geometry/charts.h"
#include "geometry/operations/cuts.h"
#include "problem/features/features.h"

namespace amphase
{
namespace
{
/// A relative change of the density or the wavenumber that is not worth a cut.
constexpr double least_jump = 1e-5;
/// How exactly a jump is placed, and must stay in place on a line beside it, in unit coordinates.
constexpr double sharpness = 1e-10;
/// How far off that line lies: within any feature worth a cut, and in no special direction.
constexpr std::array<double, 3> aside{0.003, 0.002, 0.0045};
/// More cuts than would add this many cells make a staircase, which is better left to refinement.
constexpr double most_added_cells = 20000.;

/// A medium along one unit coordinate of a cell.
struct Line
{
  MediumValue at(const double place) const
  {
    Point unit = through;
    unit[direction] = place;
    return problem.medium(cell.region, cell.chart->position(unit));
  }

  const Problem &problem;
  const CoarseCell &cell;
  Point through;
  unsigned int direction;
};

double change(const MediumValue &a, const MediumValue &b)
{
  return std::sqrt(std::norm(a.density - b.density) / std::norm(a.density + b.density) +
                   std::norm(a.wavenumber - b.wavenumber) / std::norm(a.wavenumber + b.wavenumber));
}

/// Halves the interval towards the larger change, for as long as that change lasts.
std::optional<double> find_jump(const Line &line, double low, double high, MediumValue below,
                                MediumValue above)
{
  while (change(below, above) > least_jump)
  {
    const double middle = 0.5 * (low + high);
    if (high - low < 1e-4 * sharpness)
      return middle;
    const MediumValue value = line.at(middle);
    const bool is_below = change(below, value) > change(value, above);
    (is_below ? high : low) = middle;
    (is_below ? above : below) = value;
  }
  return {};
}

/// True if the jump is at the same place on a line a little way off.
bool is_aligned(Line line, const double place)
{
  line.through += Point(aside[0], aside[1], line.problem.dim == 3 ? aside[2] : 0.);
  return change(line.at(place - sharpness), line.at(place + sharpness)) > least_jump;
}

void add_jumps(const Line &line, const double spacing, std::vector<double> &cuts)
{
  const Chart &chart = *line.cell.chart;
  Point start = line.through;
  Point end = line.through;
  start[line.direction] = 0.;
  end[line.direction] = 1.;
  const int count =
      2 + static_cast<int>(length(chart.position(end) - chart.position(start)) / spacing);
  // A jump on a face needs no cut.
  constexpr double inset = 1e-6;
  const auto place = [&](const int i) { return inset + (1. - 2. * inset) * i / count; };
  MediumValue last = line.at(place(0));
  for (int i = 1; i <= count; ++i)
  {
    const MediumValue next = line.at(place(i));
    if (const auto jump = find_jump(line, place(i - 1), place(i), last, next);
        jump && is_aligned(line, *jump))
      cuts.push_back(*jump);
    last = next;
  }
}
} // namespace

void cut_at_jumps(const Problem &problem, CoarseMesh &mesh)
{
  const double spacing = Features::narrowest_share(2) * problem.diameter / 2.;
  // Several lines find the faces of a block too.
  const std::vector<double> offsets{0.17, 0.49, 0.83};
  const std::vector<double> none{0.};
  std::vector<Cuts> cuts(mesh.cells.size());
  for (std::size_t c = 0; c < cuts.size(); ++c)
    if (const CoarseCell &cell = mesh.cells[c];
        problem.varies(cell.region) && problem.media[cell.region]->may_jump())
      for (unsigned int d = 0; d < problem.dim; ++d)
        for (const double first : offsets)
          for (const double second : problem.dim == 3 ? offsets : none)
          {
            Point through;
            through[(d + 1) % problem.dim] = first;
            if (problem.dim == 3)
              through[(d + 2) % 3] = second;
            add_jumps({problem, cell, through, d}, spacing, cuts[c][d]);
          }
  cut_cells(mesh, std::move(cuts), 2. * static_cast<double>(mesh.cells.size()) + most_added_cells);
}
} // namespace amphase
