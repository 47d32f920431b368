#include <amphase/application/application.h>

#include <deal.II/base/mpi.h>

#include <csignal>
#include <iostream>

int main(int argc, char **argv)
{
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  // A file size limit should fail the write, which is reported, and not kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  // Libraries that deal.II starts would take some of our options for theirs.
  int program_name_only = 1;
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(program_name_only, argv, 1);

  const auto end_all_ranks = [](const std::string &message)
  {
    std::cerr << "Error: " << message << std::endl;
    MPI_Abort(MPI_COMM_WORLD, 2);
  };
  return amphase::run_command_line(amphase::Communicator(MPI_COMM_WORLD), arguments, std::cout,
                                   std::cerr, end_all_ranks);
}
