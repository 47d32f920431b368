#include "application/console.h"

#include "base/activity.h"
#include "support/messages.h"

#include <gtest/gtest.h>

#include <atomic>
#include <sstream>

namespace amphase::test
{
namespace
{
struct CountingBuffer : std::stringbuf
{
  int sync() override
  {
    ++lines;
    return 0;
  }

  std::atomic<int> lines = 0;
};

TEST(Console, NamesTheStepThatKeepsItSilent)
{
  CountingBuffer buffer;
  std::ostream output(&buffer);
  {
    const Activity step("solving");
    {
      const Activity finished("integrating");
    }
    const Activity detail("factorising");
    Console console(output, Console::Seconds(0.001));
    while (buffer.lines < 2)
      std::this_thread::yield();
    console.write("Done.");
  }
  EXPECT_TRUE(mentions(buffer.str(), "  Still solving (factorising), after "));
  EXPECT_TRUE(mentions(buffer.str(), " s\nDone.\n"));
  EXPECT_EQ(Activity::current()[0], nullptr);
}

TEST(Console, AddsNothingToARunThatKeepsTalking)
{
  std::ostringstream output;
  Console(output, Console::Seconds(1000.)).write("One line.");
  EXPECT_EQ(output.str(), "One line.\n");
}
} // namespace
} // namespace amphase::test
