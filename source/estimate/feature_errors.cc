#include "estimate/feature_errors.h"

#include "equations/integration/face_quadrature.h"
#include "equations/wave_values.h"
#include "estimate/indicators.h"

#include <limits>

namespace amphase
{
FeatureErrors::FeatureErrors(std::shared_ptr<const Problem> given_problem, const State &state,
                             const double squared_norm)
    : problem(std::move(given_problem)), node_spacing(2. / state.space->degree),
      weights(state.space->cells->size()), cell_squares(weights.size())
{
  const std::vector<Cell> &cells = *state.space->cells;
  std::vector<double> parts(cells.size());
  std::vector<double> sums(2);
  state.space->communicator.fail_together(
      [&]
      {
        weigh_cells(state);
        for (std::size_t c = 0; c < cells.size(); ++c)
        {
          for (const Piece &piece : problem->features->pieces_of(cells[c]))
          {
            cell_squares[c] += square_in_medium(c, piece);
            parts[c] += part_on_boundary(piece);
          }
          sums[0] += cell_squares[c];
          sums[1] += parts[c];
        }
      });
  state.space->communicator.sum(sums);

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

void FeatureErrors::weigh_cells(const State &state)
{
  Mapping mapping(problem->dimension, Grid::gauss(problem->dim, 2), 1);
  const Basis basis(state.space->degree, mapping.grid);
  StateValues values;
  for (std::size_t c = 0; c < weights.size(); ++c)
  {
    const Cell &cell = (*state.space->cells)[c];
    if (problem->is_solid(cell.region) || problem->uniform_media[cell.region])
      continue;
    mapping.move_to(cell);
    values.move_to(state, c, basis, 1);
    double flow_square = 0.;
    double pressure_square = 0.;
    // A source between two fluids meets the smaller impedance.
    double impedance = std::numeric_limits<double>::infinity();
    for (unsigned int q = 0; q < mapping.grid.size(); ++q)
    {
      const Point &x = mapping.position(q);
      const MediumValue medium = problem->medium(cell.region, x);
      Complex pressure = values.pressure(q);
      ComplexVector flow = (std::polar(1., values.phase[q].value) / medium.density) *
                           mapping.frames[q].physical(values.turned_gradient(q));
      if (cell.is_layer())
        flow = {pressure * medium.wavenumber / medium.density, 0.};
      else
      {
        pressure += problem->known.pressure(x);
        flow += problem->known.flux(x);
      }
      flow_square += mapping.grid.weight(q) * std::pow(length(flow), 2);
      pressure_square += mapping.grid.weight(q) * std::norm(pressure);
      impedance = std::min(impedance, std::abs(medium.density / medium.wavenumber));
    }
    // A quarter of each square goes either way.
    const double reach = 0.5 * typical_path(*problem, cell) * share_returned(*problem, cell);
    weights[c] = {reach * flow_square, reach * pressure_square * impedance * impedance};
  }
}

double FeatureErrors::square_in_medium(const std::size_t cell, const Piece &piece) const
{
  if (piece.face != Piece::inside)
    return 0.;
  const Roughnesses &roughness = problem->features->in(piece).whole;
  return piece.measure(problem->dimension) *
         (weights[cell][0] * roughness[Features::density].square +
          weights[cell][1] * roughness[Features::compliance].square);
}

double FeatureErrors::part_on_boundary(const Piece &piece) const
{
  if (piece.face == Piece::inside)
    return 0.;
  const BoundaryRole role = problem->role(*piece.cell, piece.face);
  const bool is_prescribed =
      role.pressure != nullptr ||
      (role.solid != nullptr && role.solid->support() == SolidCondition::Support::fixed);
  return problem->features->share_of_misfit(piece) * node_spacing *
         std::sqrt(share_returned(*problem, *piece.cell)) *
         (is_prescribed ? 1. : std::ldexp(1., -static_cast<int>(deepest_patch(problem->dim))));
}
} // namespace amphase
