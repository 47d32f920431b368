#include "estimate/feature_errors.h"

#include "equations/integration/face_quadrature.h"
#include "equations/wave_values.h"
#include "estimate/influence.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Above this ratio within a cell, the richer solution is little better than the other.
constexpr double steep_contrast = 3.;
/// Of the difference between the means below: what polynomials of any low degree still miss.
constexpr double missed_share = 0.25;

/// A flow across a steep change of density meets its mean, but the elements lean towards its
/// harmonic mean, however smooth the change is.
double missing_density(const std::vector<double> &densities, const Grid &grid)
{
  const auto [least, largest] = std::minmax_element(densities.begin(), densities.end());
  if (*largest < steep_contrast * *least)
    return 0.;
  double mean = 0.;
  double mean_inverse = 0.;
  for (unsigned int q = 0; q < grid.size(); ++q)
  {
    mean += grid.weight(q) * densities[q];
    mean_inverse += grid.weight(q) / densities[q];
  }
  return missed_share * (mean - 1. / mean_inverse);
}
} // namespace

FeatureErrors::FeatureErrors(const Wave &wave, const double squared_norm)
    : problem(wave.problem), load(wave.load), weights(wave.space->cells->size()),
      cell_squares(weights.size())
{
  const Cells &cells = *wave.space->cells;
  std::vector<double> parts(cells.size());
  std::vector<double> sums(2);
  wave.space->communicator.fail_together(
      [&]
      {
        weigh_cells(wave);
        for (std::size_t c = 0; c < cells.size(); ++c)
        {
          for (const Piece &piece : load->features().pieces_of(cells[c]))
          {
            cell_squares[c] += square_in_medium(c, piece);
            parts[c] += part_on_boundary(piece);
          }
          sums[0] += cell_squares[c];
          sums[1] += parts[c];
        }
      });
  wave.space->communicator.sum(sums);

  // What a hidden feature scatters may be the whole field.
  const double scale = sums[0] > 0. ? 1. / std::max(squared_norm, sums[0]) : 0.;
  media_square = scale * sums[0];
  boundary_sum = sums[1];
  for (std::size_t c = 0; c < cells.size(); ++c)
  {
    weights[c] = {scale * weights[c][0], scale * weights[c][1]};
    cell_squares[c] = scale * cell_squares[c] + parts[c] * boundary_sum;
  }
}

void FeatureErrors::weigh_cells(const Wave &wave)
{
  Mapping mapping(problem->dimension, Grid::gauss(problem->dim, 4), 1);
  std::vector<double> impedances(mapping.size());
  std::vector<double> densities(mapping.size());
  WaveValues values;
  for (const std::size_t c : wave.space->cells->in_fluid_and_layers())
  {
    const Cell &cell = wave.space->cell(c);
    if (!problem->varies(cell.region))
      continue;
    mapping.move_to(cell);
    values.move_to(wave, c, mapping.grid, 1);
    double flow_square = 0.;
    double pressure_square = 0.;
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
    {
      const Point &x = mapping.position(q);
      const MediumValue medium = problem->medium(cell.region, x);
      Complex pressure = values.pressure(q);
      ComplexVector flow = (std::polar(1., values.phase[q].value) / medium.density) *
                           mapping.frames[q].physical(values.turned_gradient(q));
      if (cell.zone == Zone::layer)
        flow = {pressure * medium.wavenumber / medium.density, 0.};
      else
      {
        pressure += load->known().pressure(x);
        flow += load->known().flux(x);
      }
      flow_square += mapping.grid.weight(q) * std::pow(length(flow), 2);
      pressure_square += mapping.grid.weight(q) * std::norm(pressure);
      densities[q] = std::abs(medium.density);
      impedances[q] = std::abs(medium.density / medium.wavenumber);
    }
    // A source between two fluids meets the smaller impedance. But a sheet that one row of points
    // has hit radiates into what is round it, so the lowest third is left out.
    std::sort(impedances.begin(), impedances.end());
    const double impedance = impedances[impedances.size() / 3];
    // A quarter of each square goes either way.
    const double reach = 0.5 * typical_path(*problem, cell) * share_returned(*problem, cell);
    weights[c] = {reach * flow_square, reach * pressure_square * impedance * impedance};
    cell_squares[c] = Piece{&cell, cell.key}.measure(problem->dimension) * weights[c][0] *
                      cell.size() * std::pow(missing_density(densities, mapping.grid), 2);
  }
}

double FeatureErrors::square_in_medium(const std::size_t cell, const Piece &piece) const
{
  if (piece.face != Piece::inside)
    return 0.;
  const Roughnesses &roughness = load->features().in(piece).whole;
  return piece.measure(problem->dimension) *
         (weights[cell][0] * roughness[Features::density].square +
          weights[cell][1] * roughness[Features::compliance].square);
}

double FeatureErrors::part_on_boundary(const Piece &piece) const
{
  if (piece.face == Piece::inside)
    return 0.;
  const BoundaryRole role = problem->role(*piece.cell, piece.face);
  const bool is_prescribed = role.pressure != nullptr || role.holds_solid();
  // Against degree 2, for which roughness is about the misfit.
  const double node_spacing = 2. / piece.cell->degree;
  return load->features().share_of_misfit(piece) * node_spacing *
         std::sqrt(share_returned(*problem, *piece.cell)) *
         (is_prescribed ? 1. : std::ldexp(1., -static_cast<int>(deepest_patch(problem->dim))));
}
} // namespace amphase
