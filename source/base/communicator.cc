#include "base/memory.h"
#include "base/roll_call.h"

#include <amphase/base/communicator.h>
#include <amphase/base/error.h>

#include <algorithm>
#include <cassert>
#include <climits>
#include <new>
#include <numeric>

namespace amphase
{
namespace
{
double reduce(double value, MPI_Op operation, MPI_Comm communicator)
{
  answer_roll_call(Communicator(communicator));
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, operation, communicator);
  return value;
}

void reduce(std::vector<double> &values, MPI_Op operation, MPI_Comm communicator)
{
  answer_roll_call(Communicator(communicator));
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, operation,
                communicator);
}

/// What `work` threw: a letter for its type, then its message. Empty if it threw nothing.
std::string failure_of(const std::function<void()> &work)
{
  try
  {
    work();
    return {};
  }
  catch (const InputError &error)
  {
    return std::string("I") + error.what();
  }
  catch (const OutputError &error)
  {
    return std::string("O") + error.what();
  }
  catch (const std::bad_alloc &)
  {
    return std::string("S") + out_of_memory + ". Ask for more memory, or run on more nodes.";
  }
  catch (const std::exception &error)
  {
    return std::string("S") + error.what();
  }
  catch (...)
  {
    // Trilinos throws integers.
    return "SA library failed without giving a reason.";
  }
}
} // namespace

int Communicator::rank() const
{
  int rank = 0;
  MPI_Comm_rank(communicator, &rank);
  return rank;
}

int Communicator::size() const
{
  int size = 0;
  MPI_Comm_size(communicator, &size);
  return size;
}

double Communicator::sum(const double value) const
{
  return reduce(value, MPI_SUM, communicator);
}
double Communicator::max(const double value) const
{
  return reduce(value, MPI_MAX, communicator);
}
double Communicator::min(const double value) const
{
  return reduce(value, MPI_MIN, communicator);
}
bool Communicator::any(const bool value) const
{
  return max(value ? 1. : 0.) > 0.;
}
void Communicator::sum(std::vector<double> &values) const
{
  reduce(values, MPI_SUM, communicator);
}
void Communicator::max(std::vector<double> &values) const
{
  reduce(values, MPI_MAX, communicator);
}
void Communicator::min(std::vector<double> &values) const
{
  reduce(values, MPI_MIN, communicator);
}

void Communicator::broadcast(std::string &bytes, const int root) const
{
  assert(root >= 0 && root < size());
  unsigned long long count = bytes.size();
  answer_roll_call(*this);
  MPI_Bcast(&count, 1, MPI_UNSIGNED_LONG_LONG, root, communicator);
  bytes.resize(count);
  answer_roll_call(*this);
  for (unsigned long long sent = 0; sent < count; sent += INT_MAX)
    MPI_Bcast(&bytes[sent], static_cast<int>(std::min<unsigned long long>(count - sent, INT_MAX)),
              MPI_CHAR, root, communicator);
}

std::string Communicator::gather_bytes(const std::string &bytes, const bool to_all) const
{
  const double total = sum(static_cast<double>(bytes.size()));
  if (total > INT_MAX)
    throw OutputError("More than 2 GB of results would have to be gathered on one rank.");
  const int count = static_cast<int>(bytes.size());
  std::vector<int> counts(size());
  std::vector<int> offsets(counts.size() + 1, 0);
  std::string all(to_all || is_root() ? static_cast<std::size_t>(total) : 0, '\0');
  answer_roll_call(*this);
  MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, communicator);
  std::partial_sum(counts.begin(), counts.end(), offsets.begin() + 1);
  if (to_all)
    MPI_Allgatherv(bytes.data(), count, MPI_CHAR, all.data(), counts.data(), offsets.data(),
                   MPI_CHAR, communicator);
  else
    MPI_Gatherv(bytes.data(), count, MPI_CHAR, all.data(), counts.data(), offsets.data(), MPI_CHAR,
                0, communicator);
  return all;
}

void Communicator::fail_together(const std::function<void()> &local_work) const
{
  std::string failure = failure_of(local_work);
  const int first = static_cast<int>(min(failure.empty() ? size() : rank()));
  if (first == size())
    return;
  broadcast(failure, first);
  const std::string message = failure.substr(1);
  if (failure[0] == 'I')
    throw InputError(message);
  if (failure[0] == 'O')
    throw OutputError(message);
  throw SolverError(message);
}
} // namespace amphase
