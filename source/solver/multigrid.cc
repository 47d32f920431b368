#include "solver/multigrid.h"

#include "base/memory.h"
#include "solver/damping.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// What suits a smoother. Viscosities are shares of each entry; less lets resolved waves blow up,
/// and more spoils the correction.
struct Tuning
{
  /// Of the overlap. More absorb better, and cost more.
  unsigned int rings;
  double coarse_viscosity;
  double fine_viscosity;
};

Tuning tuning_of(const Multigrid::Smoother smoother)
{
  constexpr Tuning for_incomplete{1, 0.3, 0.09};
  // Complete factors carry the waves themselves, and a lively coarse level only disturbs them.
  constexpr Tuning for_complete{3, 1.5, 0.};
  return smoother == Multigrid::Smoother::complete ? for_complete : for_incomplete;
}

/// The share of the diagonal that the outermost ring adds as absorption. More would itself reflect.
constexpr double outer_absorption = 0.3;

/// The subdomain's rows, changed so that waves leave through the overlap instead of bouncing back,
/// and so that an incomplete factorisation stays stable.
RowSource damped_rows(const Subdomain &subdomain, const std::vector<double> &phase_per_node,
                      const Multigrid::Smoother smoother)
{
  const RowSource rows = subdomain.rows();
  const double sponge = outer_absorption / tuning_of(smoother).rings;
  const double viscosity = tuning_of(smoother).fine_viscosity;
  // Beyond this phase from node to node the mesh carries no waves that could cross the rays.
  constexpr double cut = 5.;
  return {rows.count,
          [=, &subdomain, &phase_per_node](const int row, std::vector<int> &columns, Vector &values)
          {
            rows.read(row, columns, values);
            Complex &diagonal =
                values[std::find(columns.begin(), columns.end(), row) - columns.begin()];
            const double phase = phase_per_node[row];
            const double resolved = std::min(1., phase) / (1. + phase * phase / (cut * cut));
            const Complex direction = damping_direction(diagonal);
            Complex shift = direction * sponge * resolved * std::abs(diagonal) *
                            static_cast<double>(subdomain.ring_of(row));
            for (std::size_t i = 0; i < columns.size(); ++i)
              if (columns[i] >= 0 && viscosity > 0. && columns[i] != row)
              {
                const Complex link =
                    viscosity * resolved * std::sqrt(std::norm(values[i])) * direction;
                values[i] -= link;
                shift += link;
              }
            diagonal += shift;
          }};
}

std::vector<double> extended(const Subdomain &subdomain, const std::vector<double> &owned)
{
  Vector values(owned.begin(), owned.end());
  subdomain.extend(values);
  std::vector<double> result(values.size());
  std::transform(values.begin(), values.end(), result.begin(),
                 [](const Complex value) { return value.real(); });
  return result;
}
} // namespace

Multigrid::Multigrid(const Matrix &matrix, const MultigridInput &multigrid_input,
                     const Smoother smoother)
    : matrix(matrix), coarse(matrix, multigrid_input, tuning_of(smoother).coarse_viscosity),
      subdomain(matrix, tuning_of(smoother).rings)
{
  const std::vector<double> phase_per_node = extended(subdomain, multigrid_input.phase_per_node);
  const std::vector<double> arrival = extended(subdomain, multigrid_input.arrival);
  const RowSource rows = damped_rows(subdomain, phase_per_node, smoother);
  // An entry of the incomplete factors has a value in single precision, and a column.
  require_memory(matrix.layout.communicator,
                 12. * static_cast<double>(matrix.pattern.entry_count()));
  matrix.layout.communicator.fail_together(
      [&]
      {
        if (smoother == Smoother::incomplete)
          incomplete.emplace(rows, arrival);
        else
          complete.emplace(Layout::of_owned(Communicator(MPI_COMM_SELF), rows.count), rows, false);
      });
}

void Multigrid::apply(const Vector &residual, Vector &correction) const
{
  coarse.apply(residual, correction);
  Vector rest;
  matrix.apply_linear_part(correction, rest);
  for (std::size_t i = 0; i < rest.size(); ++i)
    rest[i] = residual[i] - rest[i];
  subdomain.extend(rest);
  if (incomplete)
    incomplete->solve(rest);
  else
    complete->solve(rest);
  for (std::size_t i = 0; i < correction.size(); ++i)
    correction[i] += rest[i];
}
} // namespace amphase
