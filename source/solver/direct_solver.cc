#include "solver/direct_solver.h"

#include "base/activity.h"
#include "solver/blas.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

extern "C" void zgesv_(const int *, const int *, amphase::Complex *, const int *, int *,
                       amphase::Complex *, const int *, int *);

namespace amphase
{
namespace
{
constexpr int eliminated = -1;

/// A cell that is nearer than this to a resonance of its own is left to MUMPS's pivoting.
constexpr double largest_growth = 1e6;

void gather(const std::vector<Vector> &sides, const std::vector<int> &indices, Vector &local)
{
  local.resize(sides.size() * indices.size());
  Complex *next = local.data();
  for (const Vector &values : sides)
    for (const int index : indices)
      *next++ = values[index];
}

void scatter(const Vector &local, const std::vector<int> &indices, std::vector<Vector> &sides)
{
  const Complex *next = local.data();
  for (Vector &values : sides)
    for (const int index : indices)
      values[index] = *next++;
}
} // namespace

DirectSolver::DirectSolver(const Matrix &matrix, const bool is_symmetric, const bool dissects)
    : matrix(matrix)
{
  const Activity activity("factorising");
  const RowSource rows = matrix.rows();
  const IndexLists &interiors = matrix.pattern.interiors;
  matrix.layout.communicator.fail_together(
      [&]
      {
        for (std::size_t list = 0; list < interiors.size(); ++list)
          if (interiors.begin(list) != interiors.end(list))
            eliminate(rows, {interiors.begin(list), interiors.end(list)});
      });
  const Layout layout = number_skeleton();
  skeleton.emplace(layout, skeleton_rows(), is_symmetric,
                   dissects ? dissection_order(layout.communicator, skeleton_groups(layout))
                            : std::vector<int>());
}

RowGroups DirectSolver::skeleton_groups(const Layout &layout) const
{
  RowGroups groups;
  std::unordered_map<const int *, int> leaders;
  for (int row = 0; row < matrix.layout.owned; ++row)
  {
    if (in_skeleton[row] == eliminated)
      continue;
    const auto [leader, is_new] =
        leaders.emplace(matrix.pattern.begin(row), layout.first + in_skeleton[row]);
    groups.leaders.push_back(leader->second);
    if (!is_new)
      continue;
    for (const int *column = matrix.pattern.begin(row); column != matrix.pattern.end(row); ++column)
      if (in_skeleton[*column] != eliminated)
        groups.columns.indices.push_back(layout.global_index(in_skeleton[*column]));
    groups.columns.end_list();
  }
  return groups;
}

void DirectSolver::eliminate(const RowSource &rows, std::vector<int> inner)
{
  Block block{std::move(inner), {}, {}, {}};
  std::set_difference(matrix.pattern.begin(block.inner[0]), matrix.pattern.end(block.inner[0]),
                      block.inner.begin(), block.inner.end(), std::back_inserter(block.border));
  const std::size_t n = block.inner.size();
  const std::size_t first_inverse = n * block.border.size();
  Vector square(n * n);
  block.solved.resize(first_inverse + n * n);
  std::vector<int> columns;
  Vector values;
  for (std::size_t i = 0; i < n; ++i)
  {
    rows.read(block.inner[i], columns, values);
    for (std::size_t j = 0, inside = 0; j < columns.size(); ++j)
      if (inside < n && columns[j] == block.inner[inside])
        square[inside++ * n + i] = values[j];
      else
        block.solved[(j - inside) * n + i] = values[j];
    block.solved[first_inverse + i * n + i] = 1.;
  }

  const auto order = static_cast<int>(n);
  const auto sides = static_cast<int>(columns.size());
  std::vector<int> pivots(n);
  int status = 0;
  zgesv_(&order, &sides, square.data(), &order, pivots.data(), block.solved.data(), &order,
         &status);
  const auto is_modest = [](const Complex value)
  { return std::norm(value) < largest_growth * largest_growth; };
  if (status != 0 ||
      !std::all_of(block.solved.data(), block.solved.data() + first_inverse, is_modest))
    return;
  block.influence.resize(first_inverse);
  blocks.push_back(std::move(block));
}

Layout DirectSolver::number_skeleton()
{
  const Communicator &communicator = matrix.layout.communicator;
  in_skeleton.assign(matrix.pattern.columns.local_count(), 0);
  for (const Block &block : blocks)
    for (const int row : block.inner)
      in_skeleton[row] = eliminated;
  int owned = 0;
  for (int row = 0; row < matrix.layout.owned; ++row)
    if (in_skeleton[row] != eliminated)
      in_skeleton[row] = owned++;

  Layout layout = Layout::of_owned(communicator, owned);
  matrix.column_halo.send_to_ghosts<int>(
      [&](const int row, std::vector<int> &list)
      {
        if (in_skeleton[row] != eliminated)
          list.push_back(layout.first + in_skeleton[row]);
      },
      [&](const int column, const std::vector<int> &list)
      {
        in_skeleton[column] = list.empty() ? eliminated : layout.local_count();
        layout.ghosts.insert(layout.ghosts.end(), list.begin(), list.end());
      });
  return layout;
}

/// The Schur complement. A ghost's row holds only what this rank's blocks add to it. Reading a row
/// also fills in its part of the blocks' `influence`.
RowSource DirectSolver::skeleton_rows()
{
  IndexLists borders;
  for (const Block &block : blocks)
  {
    borders.indices.insert(borders.indices.end(), block.border.begin(), block.border.end());
    borders.end_list();
  }
  constexpr int absent = -1;
  std::vector<int> origins(
      in_skeleton.size() - std::count(in_skeleton.begin(), in_skeleton.end(), eliminated), absent);
  for (int row = 0; row < matrix.layout.local_count(); ++row)
    if (in_skeleton[row] != eliminated)
      origins[in_skeleton[row]] = row;

  return {static_cast<int>(origins.size()),
          [this, origins, rows = matrix.rows(),
           blocks_of = borders.transposed(matrix.layout.local_count()),
           places = std::vector<int>(in_skeleton.size())](
              const int index, std::vector<int> &columns, Vector &values) mutable
          {
            const int row = origins[index];
            columns.clear();
            values.clear();
            if (row == absent)
              return;
            rows.read(row, columns, values);
            for (std::size_t j = 0; j < columns.size(); ++j)
            {
              places[columns[j]] = static_cast<int>(j);
              columns[j] = in_skeleton[columns[j]];
              if (row >= matrix.layout.owned && columns[j] != eliminated)
                values[j] = 0.;
            }
            for (const int *b = blocks_of.begin(row); b != blocks_of.end(row); ++b)
              blocks[*b].condense(row, places, values);
          }};
}

void DirectSolver::Block::condense(const int row, const std::vector<int> &places, Vector &values)
{
  const std::size_t n = inner.size();
  Complex *factors =
      &influence[n * (std::lower_bound(border.begin(), border.end(), row) - border.begin())];
  for (std::size_t i = 0; i < n; ++i)
    factors[i] = std::exchange(values[places[inner[i]]], 0.);
  thread_local Vector changes;
  changes.assign(border.size(), 0.);
  add_product('T', n, border.size(), 1., solved.data(), factors, changes.data());
  for (std::size_t j = 0; j < border.size(); ++j)
    values[places[border[j]]] -= changes[j];
}

void DirectSolver::Block::reduce(std::vector<Vector> &sides, const Sense sense) const
{
  const std::size_t n = inner.size();
  thread_local Vector inside;
  thread_local Vector other;
  gather(sides, inner, inside);
  if (sense == Sense::forward)
  {
    other.assign(inside.size(), 0.);
    add_products('N', n, n, 1., &solved[border.size() * n], sides.size(), inside.data(),
                 other.data());
    inside.swap(other);
    scatter(inside, inner, sides);
  }
  gather(sides, border, other);
  add_products('T', n, border.size(), -1., (sense == Sense::forward ? influence : solved).data(),
               sides.size(), inside.data(), other.data());
  scatter(other, border, sides);
}

void DirectSolver::Block::substitute(std::vector<Vector> &sides, const Sense sense) const
{
  const std::size_t n = inner.size();
  thread_local Vector inside;
  thread_local Vector other;
  gather(sides, inner, inside);
  gather(sides, border, other);
  add_products('N', n, border.size(), -1., (sense == Sense::forward ? solved : influence).data(),
               sides.size(), other.data(), inside.data());
  if (sense == Sense::transposed)
  {
    other.assign(inside.size(), 0.);
    add_products('T', n, n, 1., &solved[border.size() * n], sides.size(), inside.data(),
                 other.data());
    inside.swap(other);
  }
  scatter(inside, inner, sides);
}

void DirectSolver::solve(std::vector<Vector> &sides, const Sense sense) const
{
  for (Vector &values : sides)
    values.resize(matrix.layout.local_count());
  for (const Block &block : blocks)
    block.reduce(sides, sense);

  std::vector<Vector> reduced(sides.size());
  for (std::size_t i = 0; i < sides.size(); ++i)
  {
    matrix.halo.collect(sides[i]);
    for (int row = 0; row < matrix.layout.owned; ++row)
      if (in_skeleton[row] != eliminated)
        reduced[i].push_back(sides[i][row]);
  }
  skeleton->solve(reduced, sense);
  for (std::size_t i = 0; i < sides.size(); ++i)
  {
    for (int row = 0; row < matrix.layout.owned; ++row)
      if (in_skeleton[row] != eliminated)
        sides[i][row] = reduced[i][in_skeleton[row]];
    matrix.halo.extend(sides[i]);
  }

  for (const Block &block : blocks)
    block.substitute(sides, sense);
  for (Vector &values : sides)
    values.resize(matrix.layout.owned);
}

void DirectSolver::solve(Vector &values, const Sense sense) const
{
  std::vector<Vector> sides(1);
  sides[0].swap(values);
  solve(sides, sense);
  values.swap(sides[0]);
}
} // namespace amphase
