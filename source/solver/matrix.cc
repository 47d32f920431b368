#include "solver/matrix.h"

#include "base/memory.h"
#include "solver/growing_layout.h"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace amphase
{
namespace
{
using Pair = double __attribute__((vector_size(2 * sizeof(double))));

Pair load(const Complex &value)
{
  Pair pair;
  std::memcpy(&pair, &value, sizeof(pair));
  return pair;
}

Pair load(const std::complex<float> &value)
{
  return Pair{value.real(), value.imag()};
}

/// The four real sums that Σ a z and Σ a z̄ are made of.
struct Sums
{
  void add(const Pair entry, const Pair value)
  {
    straight += entry * value;
    crossed += entry * Pair{value[1], value[0]};
  }
  Complex plain() const { return {straight[0] - straight[1], crossed[1] + crossed[0]}; }
  Complex conjugate() const { return {straight[0] + straight[1], crossed[1] - crossed[0]}; }

  Pair straight{};
  Pair crossed{};
};

template <typename Entry>
Sums row_sums(const Entry *entry, const int *column, const int *last, const Complex *values)
{
  // Two sets of sums, so that an addition need not wait for the one before.
  Sums even;
  Sums odd;
  for (; last - column > 1; entry += 2, column += 2)
  {
    even.add(load(entry[0]), load(values[column[0]]));
    odd.add(load(entry[1]), load(values[column[1]]));
  }
  if (column != last)
    even.add(load(*entry), load(values[*column]));
  return {even.straight + odd.straight, even.crossed + odd.crossed};
}

/// `order` pairs each index with its place in the block, and is sorted.
template <typename Entry>
void add_block(const Pattern &pattern, const std::vector<std::pair<int, int>> &order,
               const std::size_t width, const std::array<const Complex *, 2> &blocks,
               std::array<std::vector<Entry>, 2> &parts)
{
  std::vector<int> offsets(order.size());
  const int *columns = nullptr;
  for (const auto &[row, i] : order)
  {
    if (columns != pattern.begin(row))
    {
      columns = pattern.begin(row);
      int offset = 0;
      for (std::size_t j = 0; j < order.size(); ++j)
      {
        while (columns[offset] != order[j].first)
          ++offset;
        offsets[j] = offset;
      }
    }
    for (std::size_t part = 0; part < parts.size() && blocks[part] != nullptr; ++part)
    {
      Entry *target = parts[part].data() + pattern.start(row);
      const Complex *source = blocks[part] + i * width;
      for (std::size_t j = 0; j < order.size(); ++j)
        target[offsets[j]] += Entry(source[order[j].second]);
    }
  }
}

template <typename Entry>
void add_ghost_rows(const Halo &halo, const Pattern &pattern, std::vector<Entry> &part)
{
  auto place = pattern.received.begin();
  halo.send_to_owners<Entry>(
      [&](const int row, std::vector<Entry> &list)
      { list.assign(part.data() + pattern.start(row), part.data() + pattern.start(row + 1)); },
      [&](int, const std::vector<Entry> &list)
      {
        for (const Entry entry : list)
          part[*place++] += entry;
      });
}
} // namespace

Matrix::Matrix(const Layout &layout, IndexLists couplings)
    : layout(layout), halo(layout), pattern(layout, halo, std::move(couplings)),
      column_halo(pattern.columns)
{
}

void Matrix::set_precision(const Precision precision)
{
  if (precision == Precision::single)
    entries.emplace<Parts<float>>();
  else
    entries.emplace<Parts<double>>();
}

Precision Matrix::precision() const
{
  return std::holds_alternative<Parts<float>>(entries) ? Precision::single : Precision::full;
}

void Matrix::set_zero(const bool with_conjugate_part)
{
  has_conjugate_part = with_conjugate_part;
  std::visit(
      [&](auto &parts)
      {
        for (std::size_t part = 0; part < (has_conjugate_part ? 2 : 1); ++part)
        {
          if (const std::size_t count = pattern.entry_count();
              layout.communicator.any(parts[part].size() < count))
            require_memory(layout.communicator,
                           static_cast<double>(count * sizeof(parts[part][0])));
          parts[part].clear();
          parts[part].resize(pattern.entry_count());
        }
      },
      entries);
}

void Matrix::drop_conjugate_part()
{
  has_conjugate_part = false;
  std::visit([](auto &parts) { parts[1] = std::decay_t<decltype(parts[1])>(); }, entries);
}

void Matrix::add(const std::vector<int> &indices, const Complex *linear, const Complex *conjugate)
{
  std::vector<std::pair<int, int>> order;
  order.reserve(indices.size());
  for (std::size_t j = 0; j < indices.size(); ++j)
    if (indices[j] >= 0)
      order.emplace_back(indices[j], j);
  std::sort(order.begin(), order.end());
  std::visit(
      [&](auto &parts) {
        add_block(pattern, order, indices.size(), {linear, conjugate}, parts);
      },
      entries);
}

void Matrix::finish()
{
  diagonal_entries.resize(layout.owned);
  std::visit(
      [&](auto &parts)
      {
        add_ghost_rows(halo, pattern, parts[0]);
        if (has_conjugate_part)
          add_ghost_rows(halo, pattern, parts[1]);
        for (int row = 0; row < layout.owned; ++row)
        {
          auto &entry = parts[0][pattern.place(row, row)];
          if (Complex(entry) == 0.)
            entry = 1;
          diagonal_entries[row] = entry;
        }
      },
      entries);
}

void Matrix::multiply(const Vector &source, Vector &result, const bool with_conjugate_part) const
{
  Vector extended;
  if (layout.communicator.size() > 1)
  {
    extended.reserve(pattern.columns.local_count());
    extended.assign(source.begin(), source.end());
    column_halo.extend(extended);
  }
  const Complex *values = extended.empty() ? source.data() : extended.data();
  result.resize(layout.owned);
  std::visit(
      [&](const auto &parts)
      {
        for (int row = 0; row < layout.owned; ++row)
        {
          const auto sums = [&](const auto &part) {
            return row_sums(&part[pattern.start(row)], pattern.begin(row), pattern.end(row),
                            values);
          };
          result[row] = sums(parts[0]).plain();
          if (with_conjugate_part)
            result[row] += sums(parts[1]).conjugate();
        }
      },
      entries);
}

void Matrix::multiply_transposed(const Vector &source, Vector &result) const
{
  assert(is_complex_linear());
  result.assign(pattern.columns.local_count(), 0.);
  std::visit(
      [&](const auto &parts)
      {
        for (int row = 0; row < layout.owned; ++row)
        {
          const auto *entry = &parts[0][pattern.start(row)];
          for (const int *column = pattern.begin(row); column != pattern.end(row); ++column)
            result[*column] += Complex(*entry++) * source[row];
        }
      },
      entries);
  column_halo.collect(result);
}

void Matrix::apply(const Vector &source, Vector &result, const Sense sense) const
{
  assert(static_cast<int>(source.size()) == layout.owned);
  if (sense == Sense::transposed)
    multiply_transposed(source, result);
  else
    multiply(source, result, has_conjugate_part);
}

// The pattern is symmetric, so each entry has a place in the row of its column.
Matrix Matrix::transposed() const
{
  Matrix result = *this;
  result.drop_conjugate_part();
  const GrowingLayout columns(pattern.columns);
  GlobalRows ghost_columns(pattern.columns.ghosts.size());
  std::visit(
      [&](auto &target)
      {
        const auto &source = std::get<std::decay_t<decltype(target)>>(entries)[0];
        for (int row = 0; row < layout.owned; ++row)
        {
          std::size_t place = pattern.start(row);
          for (const int *column = pattern.begin(row); column != pattern.end(row);
               ++column, ++place)
            if (*column < layout.owned)
              target[0][pattern.place(*column, row)] = source[place];
            else
              ghost_columns[*column - layout.owned].push_back({layout.first + row, source[place]});
        }
        column_halo.send_to_owners<GlobalEntry>(
            [&](const int column, std::vector<GlobalEntry> &list)
            { list = ghost_columns[column - layout.owned]; },
            [&](const int row, const std::vector<GlobalEntry> &list)
            {
              for (const auto &[column, value] : list)
                target[0][pattern.place(row, columns.find(column))] = value;
            });
      },
      result.entries);
  return result;
}

void Matrix::apply_linear_part(const Vector &source, Vector &result) const
{
  multiply(source, result, false);
}

RowSource Matrix::rows() const
{
  return {layout.local_count(), [this](const int row, std::vector<int> &columns, Vector &values)
          {
            columns.assign(pattern.begin(row), pattern.end(row));
            std::visit(
                [&](const auto &parts)
                {
                  const auto *first = &parts[0][pattern.start(row)];
                  values.assign(first, first + columns.size());
                },
                entries);
          }};
}
} // namespace amphase
