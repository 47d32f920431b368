#include "control/refinement/criteria.h"

#include <amphase/base/registry.h>

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
class Blend : public RefinementCriterion
{
public:
  /// The jumps are large where an error ends up too, so more of them wastes cells.
  static constexpr double usual_weight = 0.1;
  /// Layers and solids have no jumps, and would never be refined without some surplus.
  static constexpr double least_surplus_weight = 1e-3;

  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Weight of jumps", std::to_string(usual_weight).substr(0, 3),
               "From 0, for the surplus of the richer solution alone, to 1, for the jumps alone.");
  }

  explicit Blend(const double weight) : weight(weight) {}
  Blend(const ParameterSection &parameters, const Context &)
      : weight(parameters.number("Weight of jumps"))
  {
    if (!(weight >= 0. && weight <= 1.))
      parameters.fail("Weight of jumps", "the value must lie between 0 and 1.");
  }

  std::vector<double> indicate(const Field &field, const Evidence &evidence) const override
  {
    std::vector<double> surplus = evidence.surplus;
    std::vector<double> jumps = evidence.jumps;
    scale_to_sum(field.description().communicator, std::max(least_surplus_weight, 1. - weight),
                 surplus);
    scale_to_sum(field.description().communicator, weight, jumps);
    std::transform(surplus.begin(), surplus.end(), jumps.begin(), surplus.begin(), std::plus<>());
    return surplus;
  }

private:
  double weight;
};

AMPHASE_REGISTER(RefinementCriterion, Blend, "surplus and jumps",
                 "What a solution of one degree more adds, and the jumps of the phase gradient, "
                 "weighted by the amplitude, and of the amplitude's gradient. The default.");
} // namespace

std::shared_ptr<const RefinementCriterion> default_criterion()
{
  return std::make_shared<Blend>(Blend::usual_weight);
}

void scale_to_sum(const Communicator &communicator, const double sum,
                  std::vector<double> &indicators)
{
  const double present =
      communicator.sum(std::accumulate(indicators.begin(), indicators.end(), 0.));
  for (double &indicator : indicators)
    indicator *= present > 0. ? sum / present : 1.;
}
} // namespace amphase
