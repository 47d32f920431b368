#include "mesh/space.h"

#include "base/roll_call.h"
#include "mesh/tensor_product.h"

#include <deal.II/base/partitioner.h>

#include <cassert>

namespace amphase
{
namespace
{
template <typename Operation>
void exchange_both_parts(const Space &space, std::vector<Complex> &nodal,
                         const Operation &operation)
{
  if (space.communicator.size() == 1)
    return;
  std::vector<double> real = real_parts(nodal);
  std::vector<double> imaginary = imaginary_parts(nodal);
  operation(real);
  operation(imaginary);
  nodal = from_parts(real, imaginary);
}

template <typename Value>
void interpolate_hanging_nodes(const Space &space, std::vector<Value> &nodal)
{
  for (int node = 0; node < space.node_count; ++node)
    if (space.is_hanging(node))
    {
      Value sum = 0.;
      space.resolve(node,
                    [&](const int master, const double weight) { sum += weight * nodal[master]; });
      nodal[node] = sum;
    }
}
} // namespace

std::vector<int> Space::nodes_on(const CellFace &at) const
{
  std::vector<int> nodes;
  for (const unsigned int i : face_nodes(dim, degree_of(at.cell), at.face))
    nodes.push_back(nodes_of(at.cell)[i]);
  return nodes;
}

void Space::update_ghosts(std::vector<double> &nodal) const
{
  assert(static_cast<int>(nodal.size()) == node_count);
  std::vector<double> buffer(partitioner->n_import_indices());
  std::vector<MPI_Request> requests;
  const dealii::ArrayView<double> ghosts(nodal.data() + owned_count, node_count - owned_count);
  answer_roll_call(communicator);
  partitioner->export_to_ghosted_array_start<double>(
      0, dealii::ArrayView<const double>(nodal.data(), owned_count),
      dealii::make_array_view(buffer), ghosts, requests);
  partitioner->export_to_ghosted_array_finish<double>(ghosts, requests);
}

void Space::combine(std::vector<double> &nodal, const Combination combination) const
{
  assert(static_cast<int>(nodal.size()) == node_count);
  const auto operation = combination == Combination::sum   ? dealii::VectorOperation::add
                         : combination == Combination::min ? dealii::VectorOperation::min
                                                           : dealii::VectorOperation::max;
  std::vector<double> buffer(partitioner->n_import_indices());
  std::vector<MPI_Request> requests;
  const dealii::ArrayView<double> ghosts(nodal.data() + owned_count, node_count - owned_count);
  answer_roll_call(communicator);
  partitioner->import_from_ghosted_array_start<double>(operation, 0, ghosts,
                                                       dealii::make_array_view(buffer), requests);
  partitioner->import_from_ghosted_array_finish<double>(
      operation, dealii::ArrayView<const double>(buffer.data(), buffer.size()),
      dealii::ArrayView<double>(nodal.data(), owned_count), ghosts, requests);
  update_ghosts(nodal);
}

void Space::combine_by_sum(std::vector<Complex> &nodal) const
{
  exchange_both_parts(*this, nodal,
                      [this](std::vector<double> &part) { combine(part, Combination::sum); });
}

void Space::condense(std::vector<Complex> &integrals) const
{
  for (int node = 0; node < node_count; ++node)
    if (is_hanging(node))
    {
      resolve(node, [&](const int master, const double weight)
              { integrals[master] += weight * integrals[node]; });
      integrals[node] = 0.;
    }
  combine_by_sum(integrals);
}

void Space::make_continuous(std::vector<double> &nodal) const
{
  update_ghosts(nodal);
  interpolate_hanging_nodes(*this, nodal);
}

void Space::make_continuous(std::vector<Complex> &nodal) const
{
  exchange_both_parts(*this, nodal, [this](std::vector<double> &part) { update_ghosts(part); });
  interpolate_hanging_nodes(*this, nodal);
}

std::vector<double> real_parts(const std::vector<Complex> &values)
{
  std::vector<double> parts(values.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    parts[i] = values[i].real();
  return parts;
}

std::vector<double> imaginary_parts(const std::vector<Complex> &values)
{
  std::vector<double> parts(values.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    parts[i] = values[i].imag();
  return parts;
}

std::vector<Complex> from_parts(const std::vector<double> &real,
                                const std::vector<double> &imaginary)
{
  std::vector<Complex> values(real.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = {real[i], imaginary[i]};
  return values;
}
} // namespace amphase
