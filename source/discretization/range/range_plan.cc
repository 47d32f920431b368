#include "discretization/range/range_plan.h"

#include "discretization/memory.h"
#include "model/azimuth/harmonic.h"
#include "model/boundary_conditions/multimode_port.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
/// Of the tolerance, and of a goal's dynamic range: the error that one wave may have.
constexpr double share_of_tolerance = 0.4;
constexpr double share_of_range = 0.25;
constexpr double unheard_error = 0.2;
/// That aim has a margin, which is given up in so many steps while the mesh would not fit.
constexpr int looser_aims = 4;
/// The cells round the source come on top.
constexpr double share_of_room = 0.88;
/// In wavelengths: sources that are no further apart along the range have one focus.
constexpr double widest_focus = 3.;
/// Rows come in powers of two along the range, so so many heights are tried for the coarse ones.
constexpr int heights_in_octave = 6;
constexpr int octaves = 3;
/// The cosine for which the usual layers of strata are made, and the least that they need, in
/// units of √(λ / range).
constexpr double usual_cosine = 0.6;
constexpr double grazing_cosine = 0.5;
constexpr double rows_in_layer = 4.;
/// Of the wavenumber. A carrier lies in the middle of the waves that last.
constexpr double flat_carrier = 0.8;
/// Of the range: a focus this near a break lies on it.
constexpr double same_place = 1e-6;

struct Column
{
  double length;
  unsigned int level;
  double carrier_slope;
};

/// One choice of rows, and the columns that it needs.
class Columns
{
public:
  Columns(const RangeNeeds &needs, const Proportions &proportions, const double range,
          const double factor)
      : needs(needs), proportions(proportions)
  {
    for (const double count : needs.at(range).rows)
      rows.push_back(static_cast<unsigned int>(
          std::max(1., std::ceil(factor * proportions.across_rays * count))));
  }

  /// From one distance to a larger one.
  std::vector<Column> between(const double first, const double last) const
  {
    std::vector<Column> columns;
    double distance = first;
    for (; distance < last; distance += columns.back().length)
    {
      const RangeNeeds::Need &need = needs.at(distance);
      unsigned int level = 0;
      for (std::size_t s = 0; s < rows.size(); ++s)
        while (std::ldexp(rows[s], static_cast<int>(level)) <
               proportions.across_rays * need.rows[s])
          ++level;
      columns.push_back({std::ldexp(need.length / proportions.along_rays, static_cast<int>(level)),
                         level, need.carrier_slope});
    }
    for (Column &column : columns)
      column.length *= (last - first) / (distance - first);
    return columns;
  }

  std::vector<unsigned int> rows;

private:
  const RangeNeeds &needs;
  const Proportions &proportions;
};

/// The nearest and the furthest distance along the range at which the goal measures.
std::array<double, 2> listened_span(const Goal &goal, const Point &focus, const Dimension dimension)
{
  if (goal.kind != Goal::Kind::probes)
    return {{0., HUGE_VAL}};
  std::array<double, 2> span{{HUGE_VAL, 0.}};
  for (const Point &point : goal.points)
  {
    const double distance = std::abs(in_model_coordinates(point, dimension)[0] - focus[0]);
    span = {{std::min(span[0], distance), std::max(span[1], distance)}};
  }
  return span;
}

/// Adds a break unless there is one. Returns its index.
std::size_t add_break(const double x, std::vector<double> &breaks)
{
  const double slack = same_place * (breaks.back() - breaks.front());
  const auto next = std::lower_bound(breaks.begin(), breaks.end(), x - slack);
  const std::size_t index = next - breaks.begin();
  if (*next >= x + slack)
    breaks.insert(next, x);
  return index;
}
} // namespace

std::optional<Point> focus_of(const Strata &strata, const Problem &problem)
{
  if (problem.model.incident_wave || problem.has_solids() || problem.has_ray_conditions ||
      has_multimode_port(problem.model))
    return {};
  const std::vector<double> &breaks = strata.interfaces().breaks;
  std::vector<Point> places;
  for (const PointSource &source : problem.model.sources)
    places.push_back(source.position);
  for (std::size_t b = 0; b < problem.roles.size(); ++b)
    if (problem.roles[b].is_driven && b != Strata::near)
      return {};
    else if (problem.roles[b].is_driven)
    {
      const std::vector<double> heights = strata.interfaces().heights_at(breaks.front());
      places.emplace_back(breaks.front(), 0.5 * (heights[0] + heights[1]));
    }
  const auto is_apart = [&](const Point &place)
  {
    return std::abs(place[0] - places[0][0]) * problem.largest_wavenumber >
               2. * pi * widest_focus ||
           place[0] < breaks.front() || place[0] > breaks.back();
  };
  if (places.empty() || std::any_of(places.begin(), places.end(), is_apart))
    return {};
  return places[0];
}

double grazing_factor_for(const Strata &strata, const Problem &problem)
{
  const std::vector<double> &breaks = strata.interfaces().breaks;
  const std::vector<double> heights = strata.interfaces().heights_at(breaks.back());
  double cosine = usual_cosine;
  for (const Strata::Side side : {Strata::top, Strata::bottom})
    if (const unsigned int region =
            side == Strata::top ? strata.regions().front() : strata.regions().back();
        problem.roles[side].layer != nullptr && problem.media[region] != nullptr)
    {
      const Complex wavenumber =
          problem
              .medium(region,
                      {breaks.back(), side == Strata::top ? heights.front() : heights.back()})
              .wavenumber;
      const double wavelength = 2. * pi / wavenumber.real();
      // No wave in a lossy fluid keeps to a smaller angle than the root of twice its loss factor.
      cosine =
          std::min(cosine, std::max(grazing_cosine *
                                        std::sqrt(wavelength / (breaks.back() - breaks.front())),
                                    std::sqrt(-2. * wavenumber.imag() / wavenumber.real())));
    }
  return usual_cosine / cosine;
}

RangePlan::RangePlan(const SolverInput &input, const Problem &problem, const Plan &plan)
    : strata(*Strata::of(input.geometry.get())), unknowns_per_cell(2. * plan.degree * plan.degree)
{
  const Settings &settings = input.settings;
  const double room = std::min(static_cast<double>(settings.maximum_unknowns),
                               input.memory / bytes_per_unknown(problem.dimension, plan.degree,
                                                                LinearSolver::Method::direct));
  RangeNeeds::Aim aim{
      share_of_tolerance * settings.tolerance *
          std::pow(input.field_tolerance() / settings.tolerance, share_of_range),
      unheard_error,
      listened_span(settings.goal, focus_of(strata, problem).value(), problem.dimension)};
  for (int step = 0; step <= looser_aims && !does_fit; ++step)
  {
    lay_out(problem, plan, aim);
    does_fit = unknown_count() < share_of_room * room;
    aim.error *= std::sqrt(2.);
    aim.unheard_error *= 2.;
  }
}

void RangePlan::lay_out(const Problem &problem, const Plan &plan, const RangeNeeds::Aim &aim)
{
  const Point focus = focus_of(strata, problem).value();
  const RangeNeeds needs(strata, problem, focus, plan.degree, aim);
  std::vector<double> breaks = strata.interfaces().breaks;
  const std::size_t centre = add_break(focus[0], breaks);
  const auto distance_of = [&](const std::size_t index)
  { return std::abs(breaks[index] - breaks[centre]); };
  const std::array<double, 2> reaches{{distance_of(0), distance_of(breaks.size() - 1)}};
  const auto reflects = [&](const Strata::Side side, const double reach)
  {
    return reach * problem.largest_wavenumber > 2. * pi * widest_focus &&
           !problem.roles[side].is_open() && needs.strongest_after(reach) > aim.error;
  };
  comes_back = reflects(Strata::far, reaches[1]) ||
               (!strata.starts_on_axis() && reflects(Strata::near, reaches[0]));

  ends_flat = needs.at(std::max(reaches[0], reaches[1])).carrier_slope >
              flat_carrier * needs.largest_wavenumber();

  cells = HUGE_VAL;
  double layer_rows = 0.;
  for (const Strata::Side side : {Strata::top, Strata::bottom})
    layer_rows += problem.roles[side].layer != nullptr ? rows_in_layer : 0.;
  for (int step = 0; step < octaves * heights_in_octave; ++step)
  {
    const Columns choice(needs, plan.proportions, std::max(reaches[0], reaches[1]),
                         std::exp2(1. * step / heights_in_octave));
    Strata::Layout tried{{breaks[0]}, choice.rows};
    std::vector<unsigned int> tried_levels;
    std::vector<double> tried_phases{0.};
    double count = 0.;
    for (std::size_t piece = 0; piece + 1 < breaks.size(); ++piece)
    {
      const bool is_behind = piece < centre;
      std::vector<Column> columns = choice.between(distance_of(is_behind ? piece + 1 : piece),
                                                   distance_of(is_behind ? piece : piece + 1));
      if (is_behind)
        std::reverse(columns.begin(), columns.end());
      for (const Column &column : columns)
      {
        tried.edges.push_back(tried.edges.back() + column.length);
        tried_levels.push_back(column.level);
        tried_phases.push_back(tried_phases.back() +
                               (is_behind ? 1. : -1.) * column.carrier_slope * column.length);
        count += std::ldexp(std::accumulate(choice.rows.begin(), choice.rows.end(), layer_rows),
                            2 * static_cast<int>(column.level));
      }
      tried.edges.back() = breaks[piece + 1];
    }
    if (count < cells)
    {
      cells = count;
      layout = std::move(tried);
      levels = std::move(tried_levels);
      phases = std::move(tried_phases);
    }
  }
  const double at_focus = *std::max_element(phases.begin(), phases.end());
  for (double &phase : phases)
    phase -= at_focus;
}

std::size_t RangePlan::column_at(const double x) const
{
  const std::vector<double> &edges = layout.edges;
  return std::upper_bound(edges.begin() + 1, edges.end() - 1, x) - 1 - edges.begin();
}

void RangePlan::set_levels(CoarseMesh &layered) const
{
  for (CoarseCell &cell : layered.cells)
    cell.initial_refinements = levels[column_at(cell.chart->position(unit_middle(2))[0])];
}

double RangePlan::phase_at(const double x) const
{
  const std::size_t column = column_at(x);
  const std::vector<double> &edges = layout.edges;
  return phases[column] + (phases[column + 1] - phases[column]) * (x - edges[column]) /
                              (edges[column + 1] - edges[column]);
}
} // namespace amphase
