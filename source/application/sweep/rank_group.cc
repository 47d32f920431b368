#include "application/sweep/rank_group.h"

#include <utility>

namespace amphase
{
namespace
{
MPI_Comm split(const Communicator &parent, const int colour)
{
  MPI_Comm part = MPI_COMM_NULL;
  MPI_Comm_split(parent.raw(), colour, parent.rank(), &part);
  return part;
}
} // namespace

RankGroup::RankGroup(const Communicator &parent, const int colour, MessageHandler on_lone_failure)
    : ranks(split(parent, colour)), roll_call(communicator()),
      on_lone_failure(std::move(on_lone_failure))
{
}

RankGroup::~RankGroup()
{
  MPI_Comm_free(&ranks);
}

void RankGroup::run(const std::function<void()> &work) const
{
  try
  {
    roll_call.run(work);
  }
  catch (const LoneFailure &failure)
  {
    if (on_lone_failure && !std::exchange(has_told, true))
      on_lone_failure(failure.what());
    throw;
  }
}
} // namespace amphase
