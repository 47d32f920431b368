#include "application/results/summary.h"

#include <gtest/gtest.h>

#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/property_tree/json_parser.hpp>

#include <limits>

namespace amphase::test
{
namespace
{
/// Read back by another parser than the writer's.
boost::property_tree::ptree run_in_summary(const FrequencyResult &result)
{
  std::stringstream stream;
  write_summary(stream, {{0, &result}}, 1);
  boost::property_tree::ptree tree;
  boost::property_tree::read_json(stream, tree);
  return tree.get_child("runs").front().second;
}

TEST(Summary, KeepsUsersTextAsText)
{
  const std::string text = "\"}], \\ \n\t\x01 Gehäuse </script>";
  FrequencyResult result;
  result.report.failure = text;
  result.report.warnings = {"half a letter: \xC3"};
  result.values["radiation_resistance:" + text] = 0.5;
  const auto run = run_in_summary(result);
  EXPECT_EQ(run.get<std::string>("failure"), text);
  EXPECT_EQ(run.get<double>("radiation_resistance:" + text), 0.5);
  EXPECT_EQ(run.get_child("warnings").front().second.data(), "half a letter: \xEF\xBF\xBD");
}

TEST(Summary, HasNullForWhatIsNoNumberAndKeepsItsOwnFields)
{
  FrequencyResult result;
  result.report.frequency = 0.1 + 0.2;
  result.values = {{"frequency", 7.}, {"level", std::numeric_limits<double>::infinity()}};
  const auto run = run_in_summary(result);
  EXPECT_EQ(run.get<std::string>("frequency"), "0.3");
  EXPECT_EQ(run.get<std::string>("level"), "null");
  EXPECT_EQ(run.get<std::string>("unknowns"), "null");
}
} // namespace
} // namespace amphase::test
