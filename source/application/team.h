#pragma once

#include <amphase/application/application.h>
#include <amphase/base/error.h>

#include <functional>

namespace amphase
{
/// Thrown on one rank, while the others still wait for it.
class LoneFailure : public Error
{
public:
  using Error::Error;
};

/// Ranks that work together, and find out together when any of them fails.
class Team
{
public:
  /// Collective on `parent`, whose ranks of equal `colour` form a team.
  Team(const Communicator &parent, int colour, MessageHandler on_lone_failure);
  ~Team();
  Team(const Team &) = delete;
  Team &operator=(const Team &) = delete;

  Communicator communicator() const { return Communicator(for_work); }

  /// Runs `work`, which may communicate. If it throws on any rank, all ranks throw the same
  /// InputError, OutputError or SolverError. A rank that has thrown and waits for the others in
  /// vain calls `on_lone_failure`, and then throws LoneFailure.
  void run(const std::function<void()> &work) const;

private:
  MPI_Comm for_work = MPI_COMM_NULL;
  /// Its messages cannot be taken for those of work that was cut short.
  MPI_Comm for_meeting = MPI_COMM_NULL;
  MessageHandler on_lone_failure;
};
} // namespace amphase
