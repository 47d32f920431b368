#pragma once

#include <amphase/base/communicator.h>
#include <amphase/base/error.h>

#include <exception>

/// An allocation can fail anywhere, on any one rank, and MPI cannot call off a collective operation
/// that the others have entered. So before ranks communicate, they answer a roll call, which a
/// failed rank answers too.
namespace amphase
{
/// Thrown on a rank that has failed, and that the others never asked.
class LoneFailure : public Error
{
public:
  using Error::Error;
};

class RollCall
{
public:
  /// Collective.
  explicit RollCall(const Communicator &communicator);
  ~RollCall();
  RollCall(const RollCall &) = delete;
  RollCall &operator=(const RollCall &) = delete;

  /// Runs `work`, which may communicate. If it throws on any rank, the others leave it at their
  /// next roll call, and all throw the same InputError, OutputError or SolverError. If the others
  /// are held inside another library instead, the rank gives up, and throws LoneFailure.
  void run(const std::function<void()> &work) const;

private:
  MPI_Comm for_work;
  /// Its messages cannot be taken for those of work that was cut short.
  MPI_Comm for_answers = MPI_COMM_NULL;
};

/// Collective. If `failure` is set on any rank, all throw as `Communicator::fail_together` does.
void throw_together(const Communicator &communicator, const std::exception_ptr &failure);

/// Leaves the work of `RollCall::run` if another rank has failed; outside such work it does
/// nothing. Communicator's members call it. So must any other code, just before it communicates.
void answer_roll_call(const Communicator &communicator);

/// The same for a destructor that communicates. False if it must not, since not all ranks came.
bool answer_from_destructor(const Communicator &communicator) noexcept;
} // namespace amphase
