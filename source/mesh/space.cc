#include "mesh/space.h"

#include "base/roll_call.h"
#include "mesh/by_degree.h"
#include "mesh/tensor_product.h"

#include <deal.II/base/partitioner.h>

#include <cassert>

namespace amphase
{
namespace
{
template <typename Operation>
void on_both_parts(std::vector<Complex> &nodal, const Operation &operation)
{
  std::vector<double> real = real_parts(nodal);
  std::vector<double> imaginary = imaginary_parts(nodal);
  operation(real);
  operation(imaginary);
  nodal = from_parts(real, imaginary);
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
  on_both_parts(nodal, [this](std::vector<double> &part) { combine(part, Combination::sum); });
}

void Space::make_continuous(std::vector<double> &nodal) const
{
  update_ghosts(nodal);
  for (int node = 0; node < node_count; ++node)
    if (is_hanging(node))
    {
      nodal[node] = 0.;
      resolve(node, [&](const int master, const double weight)
              { nodal[node] += weight * nodal[master]; });
    }
}

void Space::make_continuous(std::vector<Complex> &nodal) const
{
  on_both_parts(nodal, [this](std::vector<double> &part) { make_continuous(part); });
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

template <typename Value>
std::vector<Value> embed(const Space &from, const std::vector<Value> &nodal, const Space &to)
{
  assert(from.cells->size() == to.cells->size());
  ByDegree<Grid> nodes([&](const unsigned int degree) { return Grid::nodes(to.dim, degree); });
  std::vector<Value> result(to.node_count);
  std::vector<Value> local;
  std::vector<Jet<Value>> jets;
  for (std::size_t cell = 0; cell < to.cells->size(); ++cell)
  {
    from.gather(cell, nodal, local);
    evaluate(Basis(from.degree_of(cell), nodes[to.degree_of(cell)]), local.data(), 0, jets);
    for (unsigned int i = 0; i < jets.size(); ++i)
      result[to.nodes_of(cell)[i]] = jets[i].value;
  }
  to.make_continuous(result);
  return result;
}

template std::vector<double> embed(const Space &, const std::vector<double> &, const Space &);
template std::vector<Complex> embed(const Space &, const std::vector<Complex> &, const Space &);
} // namespace amphase
