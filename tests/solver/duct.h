#pragma once

#include "solver/matrix.h"
#include "solver/multigrid_input.h"

namespace amphase::test
{
/// Quadratic elements on a line of unit length, with a velocity at its start and an absorbing end.
/// The pressure is exp(−ikx). On three ranks, the middle one has nothing.
struct Duct
{
  Duct(const int cell_count, const double wavenumber)
      : cell_count(cell_count), wavenumber(wavenumber), first_cell(start_of(world.rank())),
        last_cell(start_of(world.rank() + 1)), layout(layout_of(2)), matrix(layout, couplings())
  {
  }

  /// Row by row.
  Vector block(const int cell) const
  {
    constexpr std::array<double, 9> stiffness{7., -8., 1., -8., 16., -8., 1., -8., 7.};
    constexpr std::array<double, 9> mass{4., 2., -1., 2., 16., 2., -1., 2., 4.};
    Vector entries;
    for (std::size_t i = 0; i < mass.size(); ++i)
      entries.emplace_back(stiffness[i] * cell_count / 3. -
                           wavenumber * wavenumber * mass[i] / (30. * cell_count));
    if (cell + 1 == cell_count)
      entries.back() += imaginary_unit * wavenumber;
    return entries;
  }

  /// With a conjugate part, that is a copy of the linear one.
  void assemble(const bool with_conjugate_part = false)
  {
    matrix.set_zero(with_conjugate_part);
    for (int cell = first_cell; cell < last_cell; ++cell)
    {
      const Vector entries = block(cell);
      matrix.add(nodes_of(cell), entries.data(), with_conjugate_part ? entries.data() : nullptr);
    }
    matrix.finish();
  }

  /// The same, with an antisymmetric part.
  void assemble_with_drift(const double drift)
  {
    constexpr std::array<double, 9> skew{0., 4., -1., -4., 0., 4., 1., -4., 0.};
    matrix.set_zero(false);
    for (int cell = first_cell; cell < last_cell; ++cell)
    {
      Vector entries = block(cell);
      for (std::size_t i = 0; i < skew.size(); ++i)
        entries[i] += drift * skew[i];
      matrix.add(nodes_of(cell), entries.data(), nullptr);
    }
    matrix.finish();
  }

  Vector right_side() const
  {
    return sampled([&](const int node) { return node == 0 ? imaginary_unit * wavenumber : 0.; });
  }
  Vector pressure() const
  {
    return sampled([&](const int node)
                   { return std::polar(1., -wavenumber * node / (2. * cell_count)); });
  }
  Vector sampled(const std::function<Complex(int)> &at_node) const
  {
    Vector values;
    for (int local = 0; local < layout.owned; ++local)
      values.push_back(at_node(layout.global_index(local)));
    return values;
  }

  MultigridInput multigrid_input() const
  {
    MultigridInput result{{}, couplings(), {layout_of(1), {}, {}}};
    Prolongation &prolongation = result.prolongation;
    for (int node = layout.first; node < layout.first + layout.owned; ++node)
    {
      const double spacing = 0.5 / cell_count;
      result.sites.push_back(
          {Point(node * spacing, 0.), 0., wavenumber, 1. * node, wavenumber * spacing, 2, 0});
      for (int vertex = node / 2; vertex <= (node + 1) / 2; ++vertex)
      {
        prolongation.columns.indices.push_back(local_index(prolongation.layout, vertex));
        prolongation.weights.push_back(node % 2 == 0 ? 1. : 0.5);
      }
      prolongation.columns.end_list();
    }
    return result;
  }

  double largest_difference(const Vector &a, const Vector &b) const
  {
    double largest = a.size() == b.size() ? 0. : HUGE_VAL;
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i)
      largest = std::isfinite(std::abs(a[i])) ? std::max(largest, std::abs(a[i] - b[i])) : HUGE_VAL;
    return world.max(largest);
  }

  Communicator world{MPI_COMM_WORLD};
  int cell_count;
  double wavenumber;
  int first_cell;
  int last_cell;
  Layout layout;
  Matrix matrix;

private:
  int start_of(const int rank) const
  {
    return cell_count * (world.size() == 3 && rank == 2 ? 1 : rank) / world.size();
  }

  /// A rank's first vertex is a ghost, unless it starts the line.
  Layout layout_of(const int degree) const
  {
    Layout result =
        Layout::of_owned(world, degree * (last_cell - first_cell) + (world.is_root() ? 1 : 0));
    if (!world.is_root() && last_cell > first_cell)
      result.ghosts.push_back(degree * first_cell);
    return result;
  }

  static int local_index(const Layout &layout, const int global)
  {
    return global < layout.first ? layout.owned : global - layout.first;
  }

  std::vector<int> nodes_of(const int cell) const
  {
    return {local_index(layout, 2 * cell), local_index(layout, 2 * cell + 1),
            local_index(layout, 2 * cell + 2)};
  }

  IndexLists couplings() const
  {
    IndexLists lists;
    for (int cell = first_cell; cell < last_cell; ++cell)
    {
      for (const int node : nodes_of(cell))
        lists.indices.push_back(node);
      lists.end_list();
    }
    return lists;
  }
};
} // namespace amphase::test
