#include "base/roll_call.h"

#include "base/stopwatch.h"

#include <cmath>
#include <exception>
#include <thread>

namespace amphase
{
namespace
{
/// How long a failed rank waits at least. Less would give up on ranks that are only slow.
constexpr double least_patience_seconds = 15.;
/// It waits longer by this factor on the work's age, since one step may take as long as all before.
constexpr double patience_per_second = 3.;
/// Between a stopped rank's tests. Less takes the processor from ranks that still work.
constexpr std::chrono::microseconds poll_interval{200};

/// Bits, so that the answers of all ranks fit one number.
enum Answer : int
{
  working = 1,
  destroying = 2,
  stopped = 4
};

/// Not a std::exception, so that the work does not catch it.
struct Interruption
{
};

/// One call of `RollCall::run`.
struct Round
{
  /// The answers of all ranks, or none if a rank that `has_failed` has waited too long.
  int exchange(const Answer own, const bool has_failed)
  {
    if (is_abandoned)
      return 0;
    // An abandoned request may still write to it.
    thread_local int answers = 0;
    answers = own;
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, &answers, 1, MPI_INT, MPI_BOR, for_answers, &request);
    if (own != stopped && !has_failed)
    {
      MPI_Wait(&request, MPI_STATUS_IGNORE);
      return answers;
    }
    const double deadline =
        has_failed ? least_patience_seconds + patience_per_second * age.seconds() : HUGE_VAL;
    for (int is_done = 0; age.seconds() < deadline;)
    {
      MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
      if (is_done != 0)
        return answers;
      std::this_thread::sleep_for(poll_interval);
    }
    is_abandoned = true;
    return 0;
  }

  MPI_Comm for_work;
  MPI_Comm for_answers;
  Round *outer;
  Stopwatch age{};
  bool is_abandoned = false;
};

thread_local Round *innermost = nullptr;

/// Null if there is none, or nobody to ask.
Round *round_of(const Communicator &communicator)
{
  Round *round = innermost;
  while (round != nullptr && round->for_work != communicator.raw())
    round = round->outer;
  return round != nullptr && communicator.size() > 1 ? round : nullptr;
}

std::string message_of(const std::exception_ptr &failure)
{
  try
  {
    throw_together(Communicator(MPI_COMM_SELF), failure);
    return {};
  }
  catch (const Error &error)
  {
    return error.what();
  }
}
} // namespace

void throw_together(const Communicator &communicator, const std::exception_ptr &failure)
{
  communicator.fail_together(
      [&]
      {
        if (failure)
          std::rethrow_exception(failure);
      });
}

RollCall::RollCall(const Communicator &communicator) : for_work(communicator.raw())
{
  answer_roll_call(communicator);
  MPI_Comm_dup(for_work, &for_answers);
}

RollCall::~RollCall()
{
  MPI_Comm_free(&for_answers);
}

void RollCall::run(const std::function<void()> &work) const
{
  answer_roll_call(Communicator(for_work));
  Round round{for_work, for_answers, innermost};
  innermost = &round;
  std::exception_ptr failure;
  bool is_interrupted = false;
  try
  {
    work();
  }
  catch (const LoneFailure &)
  {
    innermost = round.outer;
    throw;
  }
  catch (const Interruption &)
  {
    is_interrupted = true;
  }
  catch (...)
  {
    failure = std::current_exception();
  }
  innermost = round.outer;

  while (round.exchange(stopped, failure || is_interrupted) != stopped)
    if (round.is_abandoned)
      throw LoneFailure("One rank failed while the others went on. " + message_of(failure));
  const Communicator all(for_answers);
  throw_together(all, failure);
  if (all.any(is_interrupted))
    throw SolverError("The ranks fell out of step.");
}

void answer_roll_call(const Communicator &communicator)
{
  if (Round *round = round_of(communicator); round && round->exchange(working, false) != working)
    throw Interruption();
}

bool answer_from_destructor(const Communicator &communicator) noexcept
{
  Round *round = round_of(communicator);
  if (round == nullptr)
    return true;
  int answers = working;
  while ((answers & working) != 0)
    answers = round->exchange(destroying, std::uncaught_exceptions() > 0);
  return answers == destroying;
}
} // namespace amphase
