#include <amphase/base/registry.h>
#include <amphase/discretization/refinement_criterion.h>

using namespace amphase;

class Focus : public RefinementCriterion
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Centre", "0, 0", "Of the region that matters most, in metres.");
    schema.add("Radius", "", "Of that region, in metres.");
    schema.add("Weight", "10", "How much more an error counts there.");
  }

  Focus(const ParameterSection &parameters, const Context &context)
      : centre(parameters.point("Centre", context.dimension)),
        radius(parameters.positive_number("Radius")), weight(parameters.positive_number("Weight"))
  {
  }

  std::vector<double> indicate(const Field &field, const Evidence &evidence) const override
  {
    std::vector<double> indicators = evidence.surplus;
    for (std::size_t cell = 0; cell < indicators.size(); ++cell)
      if (length(field.placement({cell, {}}).position - centre) < radius)
        indicators[cell] *= weight * weight;
    return indicators;
  }

private:
  Point centre;
  double radius;
  double weight;
};

AMPHASE_REGISTER(RefinementCriterion, Focus, "focus", "Refines sooner near a point.");
