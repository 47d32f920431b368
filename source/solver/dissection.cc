#include "solver/dissection.h"

#include <metis.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// `lists` has each group's number of columns, followed by them.
std::vector<int> order_of(const std::vector<int> &leaders, const std::vector<int> &lists)
{
  std::vector<idx_t> group_of(leaders.size());
  std::vector<idx_t> sizes;
  for (std::size_t row = 0; row < leaders.size(); ++row)
  {
    if (leaders[row] == static_cast<int>(row))
    {
      group_of[row] = static_cast<idx_t>(sizes.size());
      sizes.push_back(0);
    }
    ++sizes[group_of[row] = group_of[leaders[row]]];
  }
  std::vector<idx_t> starts{0};
  std::vector<idx_t> neighbours;
  for (std::size_t at = 0; at < lists.size(); at += lists[at] + 1)
  {
    for (int i = 1; i <= lists[at]; ++i)
      if (const int column = lists[at + i];
          leaders[column] == column && group_of[column] + 1 != static_cast<idx_t>(starts.size()))
        neighbours.push_back(group_of[column]);
    starts.push_back(static_cast<idx_t>(neighbours.size()));
  }

  auto count = static_cast<idx_t>(sizes.size());
  std::vector<idx_t> in_order(count);
  std::vector<idx_t> places(count);
  if (neighbours.empty() || METIS_NodeND(&count, starts.data(), neighbours.data(), sizes.data(),
                                         nullptr, in_order.data(), places.data()) != METIS_OK)
    return {};
  idx_t next = 1;
  for (const idx_t group : in_order)
  {
    places[group] = next;
    next += sizes[group];
  }
  std::vector<int> order(leaders.size());
  for (std::size_t row = 0; row < order.size(); ++row)
    order[row] = static_cast<int>(places[group_of[row]]++);
  return order;
}
} // namespace

std::vector<int> dissection_order(const Communicator &communicator, const RowGroups &groups)
{
  std::vector<int> lists;
  for (std::size_t group = 0; group < groups.columns.size(); ++group)
  {
    lists.push_back(static_cast<int>(groups.columns.end(group) - groups.columns.begin(group)));
    lists.insert(lists.end(), groups.columns.begin(group), groups.columns.end(group));
  }
  const std::vector<int> leaders = communicator.gather(groups.leaders);
  lists = communicator.gather(lists);
  std::vector<int> order;
  communicator.fail_together([&] { order = order_of(leaders, lists); });
  return order;
}
} // namespace amphase
