#include "application/console.h"

#include "base/activity.h"

#include <algorithm>
#include <cmath>

namespace amphase
{
namespace
{
/// The longer a step lasts, the more seldom it is mentioned: after this share of its time so far.
constexpr double pause_share = 0.2;
constexpr Console::Seconds longest_pause(60.);
} // namespace

Console::Console(std::ostream &output, const std::optional<Seconds> patience) : output(output)
{
  if (patience)
    watcher = std::thread(&Console::watch, this, *patience);
}

Console::~Console()
{
  {
    const std::lock_guard lock(mutex);
    is_closing = true;
  }
  wakeup.notify_one();
  if (watcher.joinable())
    watcher.join();
}

void Console::write(const std::string &line)
{
  const std::lock_guard lock(mutex);
  output << line + "\n" << std::flush;
  last_line = Clock::now();
}

// It allocates nothing, since memory may be what the step is running out of.
void Console::watch(const Seconds patience)
{
  std::unique_lock lock(mutex);
  for (Seconds pause = patience; !wakeup.wait_for(lock, pause, [this] { return is_closing; });)
  {
    const Seconds silence = Clock::now() - last_line;
    if (silence < patience)
    {
      pause = patience - silence;
      continue;
    }
    pause = std::max(patience, std::min(pause_share * silence, longest_pause));
    const auto [step, detail] = Activity::current();
    output << "  Still " << (step != nullptr ? step : "working");
    if (detail != nullptr)
      output << " (" << detail << ')';
    output << ", after " << std::lround(silence.count()) << " s" << std::endl;
  }
}
} // namespace amphase
