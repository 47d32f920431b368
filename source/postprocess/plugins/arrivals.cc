#include "postprocess/sampling/arrivals.h"

#include <amphase/base/registry.h>

namespace amphase::postprocess
{
namespace
{
class Arrivals : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Arrivals(const ParameterSection &, const Context &) {}

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    const std::vector<std::string> names = field.arrival_names();
    if (!names.empty())
      result.values["arrivals"] = static_cast<double>(names.size());
    for (std::size_t a = 0; a < names.size(); ++a)
      result.values[arrival_prefix + names[a]] = static_cast<double>(a + 1);
  }
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Arrivals, "arrivals",
                 "The numbers by which the other outputs name the arrivals.");
} // namespace amphase::postprocess
