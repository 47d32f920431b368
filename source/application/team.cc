#include "application/team.h"

#include "base/meeting.h"

#include <amphase/base/error.h>

#include <cmath>

namespace amphase
{
namespace
{
constexpr double patience_seconds = 15.;

void rethrow_if_set(const std::exception_ptr &failure)
{
  if (failure)
    std::rethrow_exception(failure);
}

std::string message_of(const std::exception_ptr &failure)
{
  try
  {
    Communicator(MPI_COMM_SELF).fail_together([&] { rethrow_if_set(failure); });
    return {};
  }
  catch (const Error &error)
  {
    return error.what();
  }
}
} // namespace

Team::Team(const Communicator &parent, const int colour, MessageHandler on_lone_failure)
    : on_lone_failure(std::move(on_lone_failure))
{
  MPI_Comm_split(parent.raw(), colour, parent.rank(), &for_work);
  MPI_Comm_dup(for_work, &for_meeting);
}

Team::~Team()
{
  MPI_Comm_free(&for_meeting);
  MPI_Comm_free(&for_work);
}

void Team::run(const std::function<void()> &work) const
{
  std::exception_ptr failure;
  try
  {
    work();
  }
  catch (...)
  {
    failure = std::current_exception();
  }
  if (!all_arrive(for_meeting, failure ? patience_seconds : HUGE_VAL))
  {
    const std::string message = "One rank failed while the others went on. " + message_of(failure);
    if (on_lone_failure)
      on_lone_failure(message);
    throw LoneFailure(message);
  }
  Communicator(for_meeting).fail_together([&] { rethrow_if_set(failure); });
}
} // namespace amphase
