#include "application/workspace.h"

#include "base/text.h"

#include <amphase/application/application.h>

#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/property_tree/json_parser.hpp>

namespace amphase::test
{
const std::string pulsating_sphere = R"(set Dimension = axisymmetric
set Frequencies = 1000
subsection Geometry
  set Body = ball
  set Body size = 0.2
  set Domain size = 1
end
subsection Medium
  set Sound speed = 343
  set Density = 1.2
end
subsection Boundary body
  set Type = velocity
  set Amplitude = 0.001
end
subsection Boundary outer
  set Type = spherical
end
)";

Complex pulsating_sphere_pressure(const double radius, const double frequency)
{
  const Complex ik(0., 2. * pi * frequency / 343.);
  return 1.2 * 343. * 0.001 * 0.1 * ik / (1. + 0.1 * ik) * 0.1 / radius *
         std::exp(-ik * (radius - 0.1));
}

Arguments Workspace::command(const Arguments &changes) const
{
  Arguments arguments{path("case.prm"), "--set", "Output/Directory=" + path("results")};
  for (const std::string &change : changes)
    arguments.push_back(change[0] == '-' ? change : "--set=" + change);
  return arguments;
}

Outcome Workspace::run(const Arguments &changes) const
{
  std::ostringstream output;
  std::ostringstream errors;
  const int status =
      run_command_line(Communicator(MPI_COMM_SELF), command(changes), output, errors);
  return {status, output.str(), errors.str()};
}

testing::AssertionResult Workspace::solves(const Arguments &changes) const
{
  const Outcome outcome = run(changes);
  return testing::AssertionResult(outcome.status == 0) << outcome.output << outcome.errors;
}

std::vector<Record> Workspace::table(const std::string &name) const
{
  const std::vector<std::string> lines = split(trim(read("results/" + name)), '\n');
  const std::vector<std::string> columns = split(lines[0], ',');
  std::vector<Record> rows(lines.size() - 1);
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    const std::vector<std::string> fields = split(lines[row + 1], ',');
    for (std::size_t i = 0; i < columns.size(); ++i)
      rows[row][columns[i]] = parse_number(fields.at(i)).value_or(NAN);
  }
  return rows;
}

std::vector<Record> Workspace::summary() const
{
  boost::property_tree::ptree tree;
  boost::property_tree::read_json(path("results/summary.json"), tree);
  std::vector<Record> runs;
  for (const auto &entry : tree.get_child("runs"))
  {
    Record &numbers = runs.emplace_back();
    for (const auto &[name, value] : entry.second)
      if (const auto number = parse_number(value.data()))
        numbers[name] = *number;
      else if (value.data() == "true" || value.data() == "false")
        numbers[name] = value.data() == "true" ? 1. : 0.;
  }
  return runs;
}

std::size_t count_of(const std::string &part, const std::string &text)
{
  std::size_t count = 0;
  for (std::size_t i = text.find(part); i != std::string::npos; i = text.find(part, i + 1))
    ++count;
  return count;
}
} // namespace amphase::test
