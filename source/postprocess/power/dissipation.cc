#include "postprocess/power/dissipation.h"

#include "base/polynomials.h"
#include "base/sum_over_ranks.h"
#include "field/exterior/faces.h"
#include "field/loss_density.h"
#include "geometry/matching/model_check.h"

namespace amphase::postprocess
{
namespace
{
/// Beyond the degree: one for the square of the field, and one for the cell's shape and medium.
constexpr unsigned int extra_gauss_points = 2;

bool is_lossy(const MediumValue &medium)
{
  return medium.wavenumber.imag() != 0. || medium.density.imag() != 0.;
}

template <typename Visit>
void for_gauss_points(const Field &field, const std::size_t cell, const unsigned int count,
                      const Visit &visit)
{
  const Rule &rule = gauss_rule(count);
  const bool spatial = field.description().dimension == Dimension::spatial;
  for (unsigned int k = 0; k < (spatial ? count : 1); ++k)
    for (unsigned int j = 0; j < count; ++j)
      for (unsigned int i = 0; i < count; ++i)
        visit(Location{cell, {rule.points[i], rule.points[j], spatial ? rule.points[k] : 0.}},
              rule.weights[i] * rule.weights[j] * (spatial ? rule.weights[k] : 1.));
}

/// Saves the quadrature where it would add up zeros.
bool may_dissipate(const Field &field, const std::size_t cell, const std::string &region)
{
  const Field::Description &description = field.description();
  const Model &model = description.model;
  if (field.cells()[cell].is_solid)
    return model.solids.at(region).loss_factor != 0.;

  const Medium &medium = *medium_of(model, region);
  if (medium.is_uniform())
    return is_lossy(medium.at({}, description.frequency));
  bool lossy = medium.may_jump();
  for_gauss_points(field, cell, 2,
                   [&](const Location &location, double)
                   {
                     lossy = lossy || is_lossy(medium.at(field.placement(location).position,
                                                         description.frequency));
                   });
  return lossy;
}

void add_cell(const Field &field, const std::size_t cell, Dissipation &sum)
{
  const Field::Description &description = field.description();
  const std::string &region = description.region_names[field.cells()[cell].region];
  if (field.cells()[cell].is_layer || !may_dissipate(field, cell, region))
    return;

  const bool is_background = description.model.media.count(region) == 0;
  const double omega = angular_frequency(field);
  for_gauss_points(field, cell, description.degree + extra_gauss_points,
                   [&](const Location &location, const double weight)
                   {
                     const double volume =
                         weight * volume_element(field.placement(location), description.dimension);
                     const FieldValue value = field.value(location);
                     if (field.cells()[cell].is_solid)
                     {
                       sum.solid += volume * value.dissipation;
                       return;
                     }
                     sum.fluid += volume * loss_density(value.total, value.medium, omega);
                     if (is_background)
                       sum.scattered += volume * loss_density(value.scattered, value.medium, omega);
                   });
}
} // namespace

Dissipation find_dissipation(const Field &field)
{
  std::vector<Dissipation> sum(1);
  const Communicator &communicator = field.description().communicator;
  communicator.fail_together(
      [&]
      {
        for (std::size_t cell = 0; cell < field.cells().size(); ++cell)
          add_cell(field, cell, sum[0]);
      });
  sum_over_ranks(communicator, sum);
  return sum[0];
}
} // namespace amphase::postprocess
