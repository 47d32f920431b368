#include "field/arriving_wave.h"

#include "base/text.h"
#include "field/wave_copy.h"
#include "model/boundary_conditions/handed_over.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// Of the model's size: the step of a difference of the phase.
constexpr double difference_step = 1e-5;

Wave copy_near(const Wave &wave, const Box &near)
{
  std::vector<Complex> no_defect(wave.space->node_count);
  return copy_over(near, wave, no_defect);
}

/// In a layer, the wave goes on from the mesh's edge as a plane one.
template <typename Kind>
class Answer : public Kind, public HandedOver
{
public:
  Answer(std::shared_ptr<const Kind> wall, std::shared_ptr<const ArrivingWave> wave,
         const double roughness)
      : wall(std::move(wall)), wave(std::move(wave)), kinks(roughness)
  {
  }

  bool is_driven() const override { return true; }
  std::string warning(const BoundaryPoint &point) const override { return wall->warning(point); }
  double roughness() const override { return kinks; }

  double guiding_phase(const BoundaryPoint &point) const override
  {
    return wave->guiding_phase(point.position - point.depth_in_layer) +
           dot(gradient_beyond(point), point.depth_in_layer);
  }

protected:
  /// Minus `unmet` of the wave.
  template <typename Unmet>
  Polar datum(const BoundaryPoint &point, const Unmet &unmet) const
  {
    const Complex value =
        -unmet(wave->at(point.position - point.depth_in_layer)) *
        std::exp(imaginary_unit * dot(gradient_beyond(point), point.stretched_depth));
    return {std::abs(value), std::arg(value)};
  }

  std::shared_ptr<const Kind> wall;

private:
  /// A wave that came in through the layer would grow in it.
  Point gradient_beyond(const BoundaryPoint &point) const
  {
    const double depth = length(point.depth_in_layer);
    if (depth == 0.)
      return {};
    const Point outward = point.depth_in_layer / depth;
    return std::min(0., wave->phase_slope(point.position - point.depth_in_layer, outward)) *
           outward;
  }

  std::shared_ptr<const ArrivingWave> wave;
  double kinks;
};

class PressureAnswer : public Answer<PressureCondition>
{
public:
  using Answer::Answer;

  Polar pressure(const BoundaryPoint &point) const override
  {
    return datum(point, [](const WaveValue &arriving) { return arriving.pressure; });
  }
  bool is_uniform() const override { return true; }
};

class RobinAnswer : public Answer<RobinCondition>
{
public:
  using Answer::Answer;

  Complex coefficient(const BoundaryPoint &point) const override
  {
    return wall->coefficient(point);
  }
  Polar source(const BoundaryPoint &point) const override
  {
    return datum(point,
                 [&](const WaveValue &arriving) {
                   return coefficient(point) * arriving.pressure -
                          dot(arriving.gradient, point.inward_normal);
                 });
  }
  bool is_uniform() const override { return wall->is_uniform(); }
};
} // namespace

ArrivingWave::ArrivingWave(const Wave &wave, const Box &near)
    : evaluator(copy_near(wave, near), {}, Locator::widest_slack)
{
}

Location ArrivingWave::locate(const Point &position) const
{
  const std::optional<Location> location = evaluator.locate(position, Zone::fluid);
  if (!location)
    throw SolverError("An arrival has no mesh on the wall at " + format_point(position) + " m.");
  return *location;
}

WaveValue ArrivingWave::at(const Point &position) const
{
  return evaluator.value(locate(position)).total;
}

double ArrivingWave::guiding_phase(const Point &position) const
{
  return evaluator.guiding_phase(locate(position));
}

double ArrivingWave::phase_slope(const Point &edge, const Point &outward) const
{
  const double step = difference_step * evaluator.wave().problem->diameter;
  return (guiding_phase(edge) - guiding_phase(edge - step * outward)) / step;
}

std::shared_ptr<const BoundaryCondition>
answering(const std::shared_ptr<const BoundaryCondition> &wall,
          std::shared_ptr<const ArrivingWave> wave, const double roughness)
{
  if (auto robin = std::dynamic_pointer_cast<const RobinCondition>(wall))
    return std::make_shared<RobinAnswer>(std::move(robin), std::move(wave), roughness);
  return std::make_shared<PressureAnswer>(std::dynamic_pointer_cast<const PressureCondition>(wall),
                                          std::move(wave), roughness);
}
} // namespace amphase
