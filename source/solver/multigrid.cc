#include "solver/multigrid.h"

#include "base/memory.h"
#include "solver/damping.h"

#include <algorithm>

namespace amphase
{
namespace
{
unsigned int ring_count(const Multigrid::Smoother smoother)
{
  return smoother == Multigrid::Smoother::complete ? 3 : 1;
}

/// Complete factors carry the waves themselves, and a lively coarse level only disturbs them.
double coarse_viscosity(const Multigrid::Smoother smoother)
{
  return smoother == Multigrid::Smoother::complete ? 1.5 : 0.3;
}

/// The subdomain's rows, changed so that waves leave through the overlap instead of bouncing back,
/// and so that an incomplete factorisation stays stable.
RowSource damped_rows(const Subdomain &subdomain, const std::vector<double> &phase_per_node,
                      const Multigrid::Smoother smoother)
{
  const RowSource rows = subdomain.rows();
  const double sponge = 0.3 / ring_count(smoother);
  const double viscosity = smoother == Multigrid::Smoother::incomplete ? 0.09 : 0.;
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

Multigrid::Multigrid(const Matrix &matrix, const Guidance &guidance, const Smoother smoother)
    : matrix(matrix), coarse(matrix, guidance, coarse_viscosity(smoother)),
      subdomain(matrix, ring_count(smoother))
{
  const std::vector<double> phase_per_node = extended(subdomain, guidance.phase_per_node);
  const std::vector<double> arrival = extended(subdomain, guidance.arrival);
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
