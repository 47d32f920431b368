#include "application/workspace.h"

namespace amphase::test
{
namespace
{
using Examples = Workspace;

TEST_F(Examples, AreValidInput)
{
  std::size_t count = 0;
  for (const char *folder : {"/prm/examples", "/prm/studies"})
    for (const std::filesystem::path &file :
         std::filesystem::directory_iterator(AMPHASE_SOURCE_DIR + std::string(folder)))
      if (file.extension() == ".prm")
      {
        write("case.prm", "include " + file.string());
        EXPECT_TRUE(solves({"--check"})) << file;
        ++count;
      }
  EXPECT_GT(count, 0U);
}
} // namespace
} // namespace amphase::test
