#include "geometry/gmsh_program/log.h"

#include "base/text.h"

#include <gmsh.h>

#include <new>

namespace amphase
{
std::vector<std::string> gmsh_log()
{
  std::vector<std::string> log;
  gmsh::logger::get(log);
  return log;
}

void log_failure_of(const std::function<void()> &step)
{
  // A script may have silenced Gmsh, or told it to throw or exit.
  const auto log = [](const std::string &error)
  {
    gmsh::option::setNumber("General.Verbosity", 5);
    gmsh::option::setNumber("General.AbortOnError", 1);
    gmsh::logger::write(error, "error");
  };
  try
  {
    step();
  }
  catch (const std::bad_alloc &)
  {
    log("Out of memory");
  }
  catch (const std::exception &error)
  {
    log(error.what());
  }
  catch (...)
  {
    log("A failure with no reason given");
  }
}

std::vector<std::string> gmsh_errors()
{
  std::vector<std::string> errors;
  for (const std::string &line : gmsh_log())
    if (line.rfind("Error", 0) == 0 || line.find("Unable to open file") != std::string::npos)
      errors.push_back(single_spaced(line.substr(line.find(':') + 1)));
  return errors;
}
} // namespace amphase
