#include "model/azimuth/revolution.h"

#include "model/boundary_conditions/derived.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// In metres, between a wave's paths to points a metre from the axis.
constexpr double path_round_off = 1e-9;

bool is_symmetric(const IncidentWave &wave)
{
  if (const std::optional<Point> known =
          wave.plane_direction() ? wave.plane_direction() : wave.singularity())
    return is_on_axis(*known);
  return std::abs(wave.path_length({1., 0.}) - wave.path_length({-1., 0.})) <= path_round_off &&
         std::abs(wave.path_length({0., 0., 1.}) - wave.path_length({0., 0., -1.})) <=
             path_round_off;
}

RingSpectra::Key key_of(const BoundaryPoint &point)
{
  return {{point.position[0], point.position[1], point.inward_normal[0], point.inward_normal[1],
           point.frequency}};
}

/// Refers to both arguments.
RingFunction ring_through(const BoundaryCondition &condition, const BoundaryPoint &point)
{
  return [&condition, &point](const double azimuth) -> RingValues
  {
    BoundaryPoint turned = point;
    turned.azimuth = azimuth;
    const ComplexVector datum = datum_of(condition, turned);
    return {{datum[0], datum[1]}};
  };
}

BoundaryPoint in_meridian(BoundaryPoint point)
{
  point.azimuth = azimuth_of(point.position);
  point.position = amphase::in_meridian(point.position);
  point.inward_normal = Turn(point.azimuth).back(point.inward_normal);
  point.dimension = Dimension::axisymmetric;
  return point;
}

class RevolvedMedium : public Medium
{
public:
  explicit RevolvedMedium(std::shared_ptr<const Medium> meridional)
      : meridional(std::move(meridional))
  {
  }

  MediumValue at(const Point &position, const double frequency) const override
  {
    return meridional->at(amphase::in_meridian(position), frequency);
  }
  bool is_uniform() const override { return meridional->is_uniform(); }
  bool may_jump() const override { return meridional->may_jump(); }

private:
  std::shared_ptr<const Medium> meridional;
};
} // namespace

bool is_symmetric_about_axis(const Model &model)
{
  return (!model.incident_wave || is_symmetric(*model.incident_wave)) &&
         std::all_of(model.sources.begin(), model.sources.end(),
                     [](const PointSource &source) { return is_on_axis(source.position); }) &&
         std::none_of(model.boundaries.begin(), model.boundaries.end(),
                      [](const auto &entry) { return entry.second->varies_round_axis(); });
}

double leading_azimuth(const Model &model)
{
  if (const IncidentWave *wave = model.incident_wave.get(); wave != nullptr && !is_symmetric(*wave))
    return azimuth_of(wave->plane_direction().value_or(wave->singularity().value_or(Point())));
  for (const PointSource &source : model.sources)
    if (!is_on_axis(source.position))
      return azimuth_of(source.position);
  return 0.;
}

Model outline_of(Model model)
{
  for (auto &[name, condition] : model.boundaries)
    if (condition->varies_round_axis())
    {
      Derivation outline;
      outline.original = condition;
      outline.spectra = std::make_shared<RingSpectra>();
      outline.datum = [original = condition, spectra = outline.spectra](const BoundaryPoint &point)
      {
        return ComplexVector(
            std::sqrt(spectra->mean_square(key_of(point), ring_through(*original, point))), 0.);
      };
      condition = derive(outline);
    }
  return model;
}

const BoundaryCondition &behind(const BoundaryCondition &outline)
{
  return outline.varies_round_axis() ? *dynamic_cast<const Derivation &>(outline).original
                                     : outline;
}

std::shared_ptr<const BoundaryCondition>
part_of(const std::shared_ptr<const BoundaryCondition> &outline, const Harmonic &harmonic)
{
  if (!outline->varies_round_axis())
    return harmonic.order == 0 ? outline : silenced(outline);
  const auto &whole = dynamic_cast<const Derivation &>(*outline);
  Derivation part;
  part.original = whole.original;
  part.datum =
      [original = whole.original, spectra = whole.spectra, harmonic](const BoundaryPoint &point)
  {
    const RingValues values =
        spectra->part(key_of(point), ring_through(*original, point), harmonic);
    return ComplexVector(values[0], values[1]);
  };
  return derive(part);
}

Model revolved(Model outline)
{
  for (auto &[name, condition] : outline.boundaries)
  {
    Derivation in_space;
    in_space.original = condition;
    in_space.place = [](const BoundaryPoint &point) { return in_meridian(point); };
    in_space.datum = [&original = behind(*condition),
                      is_vector = dynamic_cast<const SolidCondition *>(condition.get()) !=
                                  nullptr](const BoundaryPoint &point)
    {
      const BoundaryPoint meridional = in_meridian(point);
      const ComplexVector datum = datum_of(original, meridional);
      return is_vector ? Turn(meridional.azimuth)(datum) : datum;
    };
    condition = derive(in_space);
  }
  if (outline.background)
    outline.background = std::make_shared<RevolvedMedium>(outline.background);
  for (auto &[name, medium] : outline.media)
    medium = std::make_shared<RevolvedMedium>(medium);
  return outline;
}
} // namespace amphase
