#include "base/memory.h"

#include "support/scratch_folder.h"

#include <amphase/base/error.h>

#include <gtest/gtest.h>
#include <unistd.h>

namespace amphase::test
{
namespace
{
/// Stands in for /proc/self and for the groups' file systems.
class ControlGroups : public ScratchFolder, public testing::Test
{
protected:
  std::string mount(const std::string &root, const std::string &folder,
                    const std::string &type_and_options) const
  {
    return "40 36 0:36 " + root + " " + path(folder) + " rw shared:9 - " + type_and_options + "\n";
  }

  std::vector<double> limits() const
  {
    std::vector<double> found;
    for (const ControlGroup &group : find_control_groups(path("")))
      found.push_back(group.limit);
    return found;
  }
};

TEST_F(ControlGroups, OfVersion2AreNested)
{
  write("cgroup", "0::/slurm/job_7/step:0/task_3\n");
  write("mountinfo", mount("/", "disk", "ext4 /dev/sda rw") + mount("/", "fs", "cgroup2 none rw"));
  write("fs/slurm/job_7/step:0/task_3/memory.max", "max\n");
  write("fs/slurm/job_7/step:0/memory.max", "9000\n");
  write("fs/slurm/job_7/step:0/memory.high", "8000\n");
  write("fs/slurm/job_7/memory.max", "5000\n");
  write("fs/slurm/job_8/memory.max", "1000\n");
  EXPECT_EQ(limits(), (std::vector<double>{8000., 5000.}));
  EXPECT_EQ(find_control_groups(path("")).back().folder, path("fs/slurm/job_7"));
}

TEST_F(ControlGroups, OfVersion1FollowTheMemoryController)
{
  write("cgroup", "5:cpu:/other\n4:blkio,memory:/job/step\n0::/\n");
  write("mountinfo", mount("/", "cpu", "cgroup cgroup rw,cpu") +
                         mount("/", "fs", "cgroup cgroup rw,blkio,memory") +
                         mount("/", "unified", "cgroup2 none rw"));
  write("fs/job/step/memory.limit_in_bytes", "7000\n");
  write("fs/job/memory.limit_in_bytes", "6000\n");
  write("fs/other/memory.limit_in_bytes", "1000\n");
  EXPECT_EQ(limits(), (std::vector<double>{7000., 6000.}));
}

TEST_F(ControlGroups, OfAContainerStartAtItsMount)
{
  write("cgroup", "4:memory:/pod/container\n");
  write("mountinfo", mount("/pod/container", "fs", "cgroup cgroup ro,memory"));
  write("fs/memory.limit_in_bytes", "9223372036854771712\n");
  write("fs/memory.stat", "rss 12\nhierarchical_memory_limit 4000\n");
  EXPECT_EQ(limits(), std::vector<double>{4000.});
}

TEST_F(ControlGroups, MayBeAbsent)
{
  EXPECT_TRUE(limits().empty());
}

TEST(ParallelMemory, GroupsOfRanksDivideTheMachine)
{
  const Communicator world(MPI_COMM_WORLD);
  divide_memory(world);
  const double own = spare_memory(Communicator(MPI_COMM_SELF));
  EXPECT_GT(own, 0.);
  EXPECT_LT(world.sum(own), static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)));
}

TEST(ParallelMemory, TooMuchForOneRankFailsAll)
{
  const Communicator world(MPI_COMM_WORLD);
  divide_memory(world);
  EXPECT_NO_THROW(require_memory(world, 1e6));
  EXPECT_THROW(require_memory(world, world.is_root() ? 1e16 : 0.), SolverError);
}
} // namespace
} // namespace amphase::test
