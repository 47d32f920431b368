#include "base/memory.h"
#include "solver/damping.h"
#include "solver/incomplete_lu.h"
#include "solver/smoother.h"
#include "solver/subdomain.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// The share of the diagonal that the overlap adds as absorption. More would itself reflect.
constexpr double sponge = 0.3;
/// Beyond this phase from node to node the mesh carries no waves that could cross the rays.
constexpr double cut = 5.;

/// Of the diagonal. Dropping more costs iterations.
constexpr double negligible_share = 0.005;

/// The subdomain's rows, changed so that waves leave through the overlap instead of bouncing back,
/// and so that an incomplete factorisation stays stable.
RowSource damped_rows(const Subdomain &subdomain, const std::vector<UnknownSite> &sites,
                      const double viscosity)
{
  const RowSource rows = subdomain.rows();
  return {rows.count, [rows, viscosity, &subdomain,
                       &sites](const int row, std::vector<int> &columns, Vector &values)
          {
            rows.read(row, columns, values);
            Complex &diagonal =
                values[std::find(columns.begin(), columns.end(), row) - columns.begin()];
            const double phase = sites[row].phase_per_node;
            const double resolved = std::min(1., phase) / (1. + phase * phase / (cut * cut));
            const Complex direction = damping_direction(diagonal);
            Complex shift = direction * sponge * resolved * std::abs(diagonal) *
                            static_cast<double>(subdomain.ring_of(row));
            for (std::size_t i = 0; i < columns.size(); ++i)
              if (columns[i] >= 0 && columns[i] != row)
              {
                const Complex link =
                    viscosity * resolved * std::sqrt(std::norm(values[i])) * direction;
                values[i] -= link;
                shift += link;
              }
            diagonal += shift;
          }};
}

class DownstreamIlu : public Smoother
{
public:
  DownstreamIlu(const Matrix &matrix, const MultigridInput &input, const double viscosity)
  {
    const Subdomain subdomain(matrix.pattern.columns, matrix.rows(), 1);
    overlap = subdomain.overlap();
    const std::vector<UnknownSite> sites = subdomain.extended(input.sites);
    std::vector<double> arrival(sites.size());
    std::transform(sites.begin(), sites.end(), arrival.begin(), std::mem_fn(&UnknownSite::arrival));
    // An entry of the factors has a value in single precision, and a column.
    require_memory(matrix.layout.communicator,
                   12. * static_cast<double>(matrix.pattern.entry_count()));
    matrix.layout.communicator.fail_together(
        [&]
        { factors.emplace(damped_rows(subdomain, sites, viscosity), arrival, negligible_share); });
  }

  void apply(Vector &values) const override
  {
    const std::size_t owned = values.size();
    overlap->extend(values);
    factors->solve(values);
    values.resize(owned);
  }

  int largest_block() const override { return 0; }

private:
  std::optional<Halo> overlap;
  std::optional<IncompleteLu> factors;
};
} // namespace

std::unique_ptr<Smoother> downstream_ilu(const Matrix &matrix, const MultigridInput &input,
                                         const double viscosity)
{
  return std::make_unique<DownstreamIlu>(matrix, input, viscosity);
}
} // namespace amphase
