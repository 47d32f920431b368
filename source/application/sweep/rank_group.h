#pragma once

#include "base/roll_call.h"

#include <amphase/application/application.h>

#include <functional>

namespace amphase
{
/// Ranks that work together, and find out together when any of them fails.
class RankGroup
{
public:
  /// Collective on `parent`, whose ranks of equal `colour` form a group.
  RankGroup(const Communicator &parent, int colour, MessageHandler on_lone_failure);
  ~RankGroup();
  RankGroup(const RankGroup &) = delete;
  RankGroup &operator=(const RankGroup &) = delete;

  Communicator communicator() const { return Communicator(ranks); }

  /// As `RollCall::run`, but a LoneFailure is first told to `on_lone_failure`.
  void run(const std::function<void()> &work) const;

private:
  MPI_Comm ranks;
  RollCall roll_call;
  MessageHandler on_lone_failure;
  /// Calls of `run` may be nested.
  mutable bool has_told = false;
};
} // namespace amphase
