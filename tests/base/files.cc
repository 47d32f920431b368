#include "base/output_file.h"
#include "support/memory_section.h"
#include "support/messages.h"
#include "support/scratch_folder.h"

namespace amphase::test
{
namespace
{
TEST(InputFiles, AreRefusedWithTheCause)
{
  const ScratchFolder folder;
  const std::string path = folder.write("ten", "0123456789");
  EXPECT_EQ(read_file(path, 10).contents, "0123456789");
  EXPECT_TRUE(mentions(input_error_of([&] { read_file(path, 9); }), "larger than the limit"));
  EXPECT_TRUE(mentions(input_error_of([&] { read_file(folder.path("")); }), "it is a folder"));
  EXPECT_TRUE(mentions(input_error_of([&] { read_file(folder.path("none")); }), "No such file"));
}

TEST(InputFiles, MayBeInUtf16OfEitherByteOrder)
{
  using namespace std::string_literals;
  EXPECT_EQ(plain_text({"", "\xFF\xFEx\0\xB5\0\x3D\xD8\x0A\xDD"s}), "xµ\U0001F50A");
  EXPECT_EQ(plain_text({"", "\xFE\xFF\0x\0\xB5\xD8\x3D\xDD\x0A"s}), "xµ\U0001F50A");
}

TEST(OutputFiles, KeepTheEarlierVersionIfWritingFails)
{
  const ScratchFolder folder;
  const std::string path = folder.path("deep/result");
  write_file(path, [](std::ostream &stream) { stream << "first"; });
  EXPECT_THROW(
      write_file(path, [](std::ostream &stream) { (stream << "second").setstate(stream.badbit); }),
      OutputError);
  EXPECT_EQ(folder.read("deep/result"), "first");
  EXPECT_FALSE(folder.has("deep/result.partial"));
}

TEST(ParallelFailure, OnTheLastRankReachesAll)
{
  const Communicator world(MPI_COMM_WORLD);
  const auto work = [&]
  {
    if (world.rank() == world.size() - 1)
      throw InputError("the cause");
  };
  EXPECT_EQ(input_error_of([&] { world.fail_together(work); }), "the cause");
}

TEST(ParallelFailure, OfAnyTypeReachesAll)
{
  const Communicator world(MPI_COMM_WORLD);
  const auto work = [&]
  {
    if (world.rank() == world.size() - 1)
      throw -1; // NOLINT: as Trilinos does
  };
  EXPECT_THROW(world.fail_together(work), SolverError);
}

TEST(ParallelInputFiles, AreReadByTheFirstRankForAll)
{
  const Communicator world(MPI_COMM_WORLD);
  const ScratchFolder folder;
  const std::string path = folder.write("rank", std::to_string(world.rank()));
  EXPECT_EQ(read_file(world, path).contents, "0");
  EXPECT_TRUE(mentions(input_error_of([&] { read_file(world, path + "s"); }), "No such file"));
}
} // namespace
} // namespace amphase::test
