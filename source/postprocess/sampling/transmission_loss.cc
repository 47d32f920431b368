#include "postprocess/sampling/transmission_loss.h"

#include "geometry/matching/load_cases.h"
#include "model/source_level.h"

#include <algorithm>

namespace amphase::postprocess
{
std::vector<double> transmission_losses(const Field &field, const std::vector<Complex> &pressures)
{
  const Field::Description &about = field.description();
  const Model &model = about.model;
  if (model.sources.size() != 1 || drives_of(model).size() != 1 || model.incident_wave ||
      model.sources[0].volume_velocity == 0.)
    return {};
  const PointSource &source = model.sources[0];
  const std::optional<Location> location = field.locate(source.position);
  const double reference =
      std::abs(source.volume_velocity) *
      about.communicator.max(location ? pressure_at_one_metre(field.value(*location).medium,
                                                              about.frequency, about.dimension)
                                      : 0.);
  std::vector<double> losses(pressures.size());
  std::transform(pressures.begin(), pressures.end(), losses.begin(),
                 [&](const Complex pressure)
                 { return -20. * std::log10(std::max(std::abs(pressure), 1e-300) / reference); });
  return losses;
}
} // namespace amphase::postprocess
