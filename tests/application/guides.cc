#include "application/workspace.h"
#include "base/text.h"
#include "support/duct_modes.h"

namespace amphase::test
{
namespace
{
using Guides = Workspace;

// The second mode is just below its cut-off. It fills the guide, and the first carries the power.
TEST_F(Guides, ThePowerIsRightBesideAModeThatCarriesNone)
{
  const DuctModes modes{1., 0.999 * 1.5 * pi, true};
  const double omega_rho = modes.wavenumber * 343. * 1.2;
  write("case.prm", "set Dimension = 2\nset Frequencies = " +
                        format_number(modes.wavenumber * 343. / (2. * pi), 17) + "\n");
  ASSERT_TRUE(
      solves({"Geometry/Domain=box", "Geometry/Domain size=2.3, 1", "Medium/Density=1.2",
              "Medium/Sound speed=343", "Boundary top/Type=pressure", "Boundary top/Amplitude=0",
              "Boundary bottom/Type=rigid", "Boundary outer/Type=pml",
              "Source speaker/Position=0.29, 0.21", "Source speaker/Volume velocity=1"}));
  const auto amplitude = [&](const int mode)
  { return omega_rho * modes.shape(mode, 0.21) / (2. * modes.along(mode)); };
  EXPECT_NEAR(summary().at(0).at("radiated_power") / (2. * modes.flux(amplitude) / omega_rho), 1.,
              0.02);
}
} // namespace
} // namespace amphase::test
