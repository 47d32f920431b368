#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase
{
namespace
{
class Pml : public LayerCondition
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add(
        "Thickness", "",
        "In metres. Chosen automatically if unset, and never more than the model's diagonal.");
    schema.add(
        "Profile", "linear",
        "How the absorption grows with depth: linear, or inverse-distance (1 / distance to the "
        "outer edge, which has no parameter). The same on all pml boundaries, as is Decay.");
    schema.add("Decay", "",
               "For the linear profile: the nepers that a wave loses in crossing the layer once. "
               "Chosen from the tolerance if unset.");
  }

  Pml(const ParameterSection &parameters, const Context &)
  {
    if (parameters.is_set("Thickness"))
      thickness = parameters.positive_number("Thickness");
    if (parameters.is_set("Decay"))
      decay = parameters.positive_number("Decay");
    if (parameters.choice("Profile", {"linear", "inverse-distance"}) != "linear")
      profile = Profile::inverse_distance;
    if (decay && profile != Profile::linear)
      parameters.fail("Decay", "only the linear profile takes a decay.");
  }

  bool is_uniform() const override { return true; }
};

AMPHASE_REGISTER(BoundaryCondition, Pml, "pml",
                 "A perfectly matched layer, grown outside the boundary. Lets out any wave.");
} // namespace
} // namespace amphase
