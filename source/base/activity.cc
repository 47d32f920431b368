#include "base/activity.h"

#include <atomic>

namespace amphase
{
namespace
{
std::atomic<const char *> outermost = nullptr;
std::atomic<const char *> innermost = nullptr;
} // namespace

Activity::Activity(const char *name)
    : is_outermost(outermost == nullptr),
      before((is_outermost ? outermost : innermost).exchange(name))
{
}

Activity::~Activity()
{
  (is_outermost ? outermost : innermost) = before;
}

std::array<const char *, 2> Activity::current()
{
  return {outermost, innermost};
}
} // namespace amphase
