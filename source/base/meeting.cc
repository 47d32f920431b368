#include "base/meeting.h"

#include "base/stopwatch.h"

#include <thread>

namespace amphase
{
bool all_arrive(MPI_Comm communicator, const double seconds)
{
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(communicator, &request);
  const Stopwatch stopwatch;
  for (int have_arrived = 0; stopwatch.seconds() < seconds;)
  {
    MPI_Test(&request, &have_arrived, MPI_STATUS_IGNORE);
    if (have_arrived != 0)
      return true;
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  return false;
}
} // namespace amphase
