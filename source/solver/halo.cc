#include "solver/halo.h"

#include "base/roll_call.h"

#include <amphase/base/error.h>

// deal.II may have been built without the complex instances.
#include <deal.II/base/partitioner.templates.h>

#include <climits>
#include <numeric>

namespace amphase
{
namespace
{
using View = dealii::ArrayView<Complex>;
using ConstView = dealii::ArrayView<const Complex>;

/// Above the tags that deal.II uses.
constexpr int tag = 7431;
} // namespace

Halo::Halo(const Layout &layout) : communicator(layout.communicator)
{
  std::vector<int> sorted(layout.ghosts.size());
  std::iota(sorted.begin(), sorted.end(), layout.owned);
  std::sort(sorted.begin(), sorted.end(),
            [&](const int a, const int b)
            { return layout.global_index(a) < layout.global_index(b); });
  dealii::IndexSet owned(layout.total);
  owned.add_range(layout.first, layout.first + layout.owned);
  dealii::IndexSet wanted(layout.total);
  for (const int local : sorted)
    wanted.add_index(layout.global_index(local));
  answer_roll_call(communicator);
  partitioner =
      std::make_shared<dealii::Utilities::MPI::Partitioner>(owned, wanted, communicator.raw());

  auto ghost = sorted.begin();
  for (const auto &[rank, count] : partitioner->ghost_targets())
  {
    ghosts.push_back({static_cast<int>(rank), {ghost, ghost + count}});
    ghost += count;
  }
  auto range = partitioner->import_indices().begin();
  for (const auto &[rank, count] : partitioner->import_targets())
  {
    Link &link = shared.emplace_back(Link{static_cast<int>(rank), {}});
    for (; link.indices.size() < count; ++range)
      for (unsigned int index = range->first; index < range->second; ++index)
        link.indices.push_back(static_cast<int>(index));
  }
}

void Halo::extend(Vector &values) const
{
  const std::size_t owned_count = partitioner->locally_owned_size();
  Vector sent(partitioner->n_import_indices());
  Vector received(partitioner->n_ghost_indices());
  values.resize(owned_count + received.size());
  std::vector<MPI_Request> requests;
  answer_roll_call(communicator);
  partitioner->export_to_ghosted_array_start<Complex>(0, ConstView(values.data(), owned_count),
                                                      View(sent), View(received), requests);
  partitioner->export_to_ghosted_array_finish<Complex>(View(received), requests);
  auto value = received.begin();
  for (const Link &link : ghosts)
    for (const int index : link.indices)
      values[index] = *value++;
}

void Halo::collect(Vector &values) const
{
  Vector sent;
  sent.reserve(partitioner->n_ghost_indices());
  for (const Link &link : ghosts)
    for (const int index : link.indices)
      sent.push_back(values[index]);
  values.resize(partitioner->locally_owned_size());
  Vector received(partitioner->n_import_indices());
  std::vector<MPI_Request> requests;
  answer_roll_call(communicator);
  partitioner->import_from_ghosted_array_start<Complex>(dealii::VectorOperation::add, 0, View(sent),
                                                        View(received), requests);
  partitioner->import_from_ghosted_array_finish<Complex>(
      dealii::VectorOperation::add, ConstView(received), View(values), View(sent), requests);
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
