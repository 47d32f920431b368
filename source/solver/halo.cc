#include "solver/halo.h"

#include "base/roll_call.h"

#include <amphase/base/error.h>

#include <climits>
#include <map>

namespace amphase
{
namespace
{
/// Above the tags that deal.II uses.
constexpr int tag = 7431;
} // namespace

Halo::Halo(const Layout &layout)
    : communicator(layout.communicator), owned_count(layout.owned),
      local_count(layout.local_count())
{
  const std::vector<int> firsts = communicator.all_gather(std::vector<int>{layout.first});
  std::map<int, std::vector<int>> by_owner;
  for (int local = owned_count; local < local_count; ++local)
  {
    const auto next = std::upper_bound(firsts.begin(), firsts.end(), layout.global_index(local));
    by_owner[static_cast<int>(next - firsts.begin()) - 1].push_back(local);
  }

  std::vector<int> wanted(firsts.size());
  std::vector<Message> requests;
  for (const auto &[owner, indices] : by_owner)
  {
    ghosts.push_back({owner, indices});
    wanted[owner] = static_cast<int>(indices.size());
    requests.emplace_back();
    for (const int local : indices)
    {
      const int at_owner = layout.global_index(local) - firsts[owner];
      append(&at_owner, 1, requests.back());
    }
  }
  std::vector<int> offered(firsts.size());
  answer_roll_call(communicator);
  MPI_Alltoall(wanted.data(), 1, MPI_INT, offered.data(), 1, MPI_INT, communicator.raw());
  for (int rank = 0; rank < communicator.size(); ++rank)
    if (offered[rank] > 0)
      shared.push_back({rank, std::vector<int>(offered[rank])});

  requests = exchange(ghosts, shared, requests);
  for (std::size_t link = 0; link < shared.size(); ++link)
  {
    const char *bytes = requests[link].data();
    extract(bytes, shared[link].indices.size(), shared[link].indices.data());
  }
}

void Halo::extend(Vector &values) const
{
  values.resize(owned_count);
  values.resize(local_count);
  add_values(shared, ghosts, values);
}

void Halo::collect(Vector &values) const
{
  add_values(ghosts, shared, values);
  values.resize(owned_count);
}

void Halo::add_values(const Links &to, const Links &from, Vector &values) const
{
  std::vector<Message> messages(to.size());
  Vector list;
  for (std::size_t link = 0; link < to.size(); ++link)
  {
    list.clear();
    for (const int index : to[link].indices)
      list.push_back(values[index]);
    append(list.data(), list.size(), messages[link]);
  }
  messages = exchange(to, from, messages);
  for (std::size_t link = 0; link < from.size(); ++link)
  {
    const char *bytes = messages[link].data();
    list.resize(from[link].indices.size());
    extract(bytes, list.size(), list.data());
    for (std::size_t i = 0; i < list.size(); ++i)
      values[from[link].indices[i]] += list[i];
  }
}

std::vector<Halo::Message> Halo::exchange(const Links &to, const Links &from,
                                          const std::vector<Message> &outgoing) const
{
  for (const Message &message : outgoing)
    if (message.size() > INT_MAX)
      throw SolverError("Two ranks share more unknowns than one message holds. Use more ranks.");
  std::vector<Message> incoming(from.size());
  std::vector<MPI_Request> requests(to.size());
  answer_roll_call(communicator);
  for (std::size_t link = 0; link < to.size(); ++link)
    MPI_Isend(outgoing[link].data(), static_cast<int>(outgoing[link].size()), MPI_BYTE,
              to[link].rank, tag, communicator.raw(), &requests[link]);
  for (std::size_t link = 0; link < from.size(); ++link)
  {
    MPI_Status status;
    int size = 0;
    MPI_Probe(from[link].rank, tag, communicator.raw(), &status);
    MPI_Get_count(&status, MPI_BYTE, &size);
    incoming[link].resize(size);
    MPI_Recv(incoming[link].data(), size, MPI_BYTE, from[link].rank, tag, communicator.raw(),
             MPI_STATUS_IGNORE);
  }
  MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
  return incoming;
}
} // namespace amphase
