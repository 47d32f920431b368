#include "support/memory_section.h"
#include "support/messages.h"

#include <amphase/base/create.h>

namespace amphase::test
{
namespace
{
struct Tone
{
  struct Context
  {
  };

  static void declare_parameters(ParameterSchema &schema) { schema.add("Pitch", "440", ""); }
  Tone(const ParameterSection &parameters, const Context &) : pitch(parameters.number("Pitch")) {}

  double pitch;
};

TEST(Registry, RefusesANameThatTwoPluginsTake)
{
  Registry<Tone>::add<Tone>("hum", "");
  Registry<Tone>::add<Tone>("whistle", "");
  EXPECT_FALSE(Registry<Tone>::add<Tone>("Hum", ""));
  EXPECT_TRUE(mentions(input_error_of([] { amphase::create<Tone>("hum", {}); }),
                       "Two plugins are registered as 'hum'"));
  EXPECT_EQ(amphase::create<Tone>("whistle", {}, {{"Pitch", 2000}})->pitch, 2000.);
}
} // namespace
} // namespace amphase::test
