#include "base/roll_call.h"

#include <gtest/gtest.h>

#include <new>

namespace amphase::test
{
namespace
{
std::string failure_of(const Communicator &world, const std::function<void()> &work)
{
  try
  {
    RollCall(world).run(work);
    return {};
  }
  catch (const SolverError &error)
  {
    return error.what();
  }
}

TEST(ParallelRollCall, OneRankCallsTheOthersOutOfAnyOperation)
{
  const Communicator world(MPI_COMM_WORLD);
  std::vector<double> values(100);
  std::string text = "text";
  const std::vector<std::function<void()>> operations{[&] { world.max(1.); },
                                                      [&] { world.sum(values); },
                                                      [&] { world.broadcast(text); },
                                                      [&] { world.all_gather(values); },
                                                      [&] { RollCall(world).run([] {}); },
                                                      [] {}};
  for (const std::function<void()> &operation : operations)
  {
    const auto work = [&]
    {
      if (world.rank() == world.size() - 1)
        throw std::bad_alloc();
      operation();
    };
    EXPECT_EQ(failure_of(world, work).substr(0, 13), "Out of memory");
    EXPECT_EQ(world.sum(1.), world.size());
  }
}

TEST(ParallelRollCall, DestructorsThatCommunicateMeet)
{
  const Communicator world(MPI_COMM_WORLD);
  struct Shared
  {
    ~Shared() { may_communicate = answer_from_destructor(world); }
    Communicator world;
    bool &may_communicate;
  };
  bool has_met = false;
  const auto work = [&]
  {
    const Shared shared{world, has_met};
    if (world.is_root())
      throw std::runtime_error("broken");
    world.sum(1.);
  };
  EXPECT_EQ(failure_of(world, work), "broken");
  EXPECT_TRUE(has_met);
}
} // namespace
} // namespace amphase::test
