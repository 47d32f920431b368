#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase
{
namespace
{
class Rigid : public RobinCondition
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Rigid(const ParameterSection &, const Context &) {}

  bool is_uniform() const override { return true; }
};

AMPHASE_REGISTER(BoundaryCondition, Rigid, "rigid", "A wall that does not move: ∂p/∂n = 0.");
} // namespace
} // namespace amphase
