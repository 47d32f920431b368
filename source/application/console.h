#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <ostream>
#include <thread>

namespace amphase
{
/// Writes a run's lines, and breaks a long silence by naming the current `Activity`. A thread does
/// that, since most of such a step may pass inside a library.
class Console
{
public:
  using Seconds = std::chrono::duration<double>;

  /// Without `patience`, it writes only what it is given.
  Console(std::ostream &output, std::optional<Seconds> patience);
  ~Console();
  Console(const Console &) = delete;
  Console &operator=(const Console &) = delete;

  void write(const std::string &line);

private:
  using Clock = std::chrono::steady_clock;

  void watch(Seconds patience);

  std::ostream &output;
  std::mutex mutex;
  std::condition_variable wakeup;
  Clock::time_point last_line = Clock::now();
  bool is_closing = false;
  std::thread watcher;
};
} // namespace amphase
