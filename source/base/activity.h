#pragma once

#include <array>

namespace amphase
{
/// Names what this process is doing, for as long as it lives, so that a long step can say so.
class Activity
{
public:
  /// `name` is a literal that completes "Still ...".
  explicit Activity(const char *name);
  ~Activity();
  Activity(const Activity &) = delete;
  Activity &operator=(const Activity &) = delete;

  /// The outermost and the innermost that live now; null where there are fewer. Any thread may ask.
  static std::array<const char *, 2> current();

private:
  bool is_outermost;
  const char *before;
};
} // namespace amphase
