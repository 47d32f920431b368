#include "application/console.h"
#include "application/parameters/parameter_reference.h"
#include "application/parameters/plugin_libraries.h"
#include "base/roll_call.h"
#include "base/text.h"

#include <amphase/application/application.h>
#include <amphase/base/error.h>
#include <amphase/base/version.h>

#include <algorithm>
#include <set>
#include <sstream>

namespace amphase
{
namespace
{
constexpr const char *usage = R"(Usage: [mpirun -n RANKS] amphase CASE.prm [OPTION]...
Solves the Helmholtz equation for the case in a parameter file.

  --set 'Section/Key=value'    override a key; 'Key=value' for a top-level one
  --check                      check every input and describe the case, but solve nothing
  --restart                    solve again instead of resuming; earlier results are moved aside
  --print-parameters           list every key, also those of the plugins that CASE.prm loads
  --print-parameters=markdown  the same as a page of the manual
  --version                    print the version
  --help                       print this text

Exit status: 0 if every frequency met the tolerance, 2 if one did not, and 1 for bad input or
output that cannot be written.
)";

struct Command
{
  Application::Options options;
  std::set<std::string> flags;

  bool has(const std::string &flag) const { return flags.count(flag) > 0; }
};

Command parse(const std::vector<std::string> &arguments)
{
  const std::vector<std::string> flags = {
      "--set",     "--check", "--restart", "--print-parameters", "--print-parameters=markdown",
      "--version", "--help"};
  Command command;
  for (std::size_t i = 0; i < arguments.size(); ++i)
  {
    const std::string argument = arguments[i] == "-h" ? "--help" : arguments[i];
    if (argument == "--set" && i + 1 == arguments.size())
      throw InputError("--set needs an argument: 'Section/Key=value'.");
    if (argument == "--set")
      command.options.overrides.push_back(arguments[++i]);
    else if (argument.rfind("--set=", 0) == 0)
      command.options.overrides.push_back(argument.substr(argument.find('=') + 1));
    else if (std::find(flags.begin(), flags.end(), argument) != flags.end())
      command.flags.insert(argument);
    else if (argument.rfind('-', 0) == 0)
      throw InputError("Unknown option " + in_quotes(argument) + "." +
                       alternatives(argument, flags, "options"));
    else if (!command.options.parameter_file.empty())
      throw InputError("Expected one parameter file, but found " + in_quotes(argument) +
                       " too. Put quotes round a --set that has spaces.");
    else
      command.options.parameter_file = argument;
  }
  command.options.restart = command.has("--restart");
  return command;
}

/// What the command asks to be printed instead of a run; perhaps nothing.
std::string information_for(const Command &command, const Communicator &communicator)
{
  if (command.has("--help"))
    return usage;
  if (command.has("--version"))
    return std::string("amphase ") + version + "\n";
  const bool as_markdown = command.has("--print-parameters=markdown");
  if (!as_markdown && !command.has("--print-parameters"))
    return {};
  if (const Application::Options &options = command.options; !options.parameter_file.empty())
    load_plugin_libraries(
        communicator, read_parameter_file(communicator, options.parameter_file, options.overrides));
  std::ostringstream text;
  (as_markdown ? print_parameters_as_markdown : print_parameters)(text);
  return text.str();
}

int execute(Command command, const Communicator &communicator, std::ostream &output)
{
  if (const std::string text = information_for(command, communicator); !text.empty())
  {
    output << (communicator.is_root() ? text : "") << std::flush;
    return 0;
  }
  if (command.options.parameter_file.empty())
    throw InputError("No parameter file was given. See amphase --help.");
  constexpr Console::Seconds patience(4.);
  Console console(output, communicator.is_root() ? std::optional(patience) : std::nullopt);
  command.options.log = [&](const std::string &line) { console.write(line); };
  Application application(communicator, command.options);
  if (!command.has("--check"))
    return application.run() ? 0 : 2;
  application.describe();
  if (communicator.is_root())
    command.options.log("The input is valid. Nothing was solved.");
  return 0;
}
} // namespace

int run_command_line(const Communicator communicator, const std::vector<std::string> &arguments,
                     std::ostream &output, std::ostream &errors,
                     const MessageHandler &on_lone_failure)
{
  try
  {
    Command command = parse(arguments);
    command.options.on_lone_failure = on_lone_failure;
    return execute(std::move(command), communicator, output);
  }
  catch (const Error &error)
  {
    const bool is_lone = dynamic_cast<const LoneFailure *>(&error) != nullptr;
    if (communicator.is_root() || is_lone)
      errors << "Error: " << error.what() << std::endl;
    return is_lone || dynamic_cast<const SolverError *>(&error) != nullptr ? 2 : 1;
  }
  catch (const std::exception &error)
  {
    // Nothing has told the other ranks.
    if (on_lone_failure && communicator.size() > 1)
      on_lone_failure(error.what());
    errors << "Error: " << error.what() << std::endl;
    return 2;
  }
}
} // namespace amphase
