#include "solver/trilinos/storage.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
struct RawRows
{
  int *starts = nullptr;
  int *columns = nullptr;
  std::array<double *, 4> values{};
};

RawRows raw_rows(const MatrixParts &matrix)
{
  RawRows raw;
  for (std::size_t part = 0; part < matrix.parts.size(); ++part)
    check_trilinos(
        matrix.parts[part]->ExtractCrsDataPointers(raw.starts, raw.columns, raw.values[part]));
  return raw;
}

/// Inserts the rows with local indices from `first` on, as many as the graph has.
void insert_rows(Epetra_CrsGraph &graph, const int first, const Layout &layout,
                 const IndexLists &couplings, const IndexLists &couplings_of_row)
{
  std::vector<int> last_row(layout.local_count(), -1);
  std::vector<int> columns;
  for (int row = first; row < first + graph.NumMyRows(); ++row)
  {
    columns.assign(1, layout.global_index(row));
    last_row[row] = row;
    for (const int *list = couplings_of_row.begin(row); list != couplings_of_row.end(row); ++list)
      for (const int *column = couplings.begin(*list); column != couplings.end(*list); ++column)
        if (std::exchange(last_row[*column], row) != row)
          columns.push_back(layout.global_index(*column));
    std::sort(columns.begin(), columns.end());
    check_trilinos(graph.InsertGlobalIndices(layout.global_index(row),
                                             static_cast<int>(columns.size()), columns.data()));
  }
}

void complete(MatrixParts &matrix, const Epetra_Map &owned_map, const Layout &layout)
{
  check_trilinos(matrix.graph->FillComplete(owned_map, owned_map));
  check_trilinos(matrix.graph->OptimizeStorage());
  for (int local = 0; local < layout.local_count(); ++local)
    matrix.columns.push_back(matrix.graph->ColMap().LID(layout.global_index(local)));
}

void reset(MatrixParts &matrix, const std::size_t part_count, const Epetra_Map &owned_map)
{
  matrix.parts.resize(part_count);
  for (auto &part : matrix.parts)
    if (part)
      part->PutScalar(0.);
    else
    {
      part = std::make_unique<Epetra_CrsMatrix>(Copy, *matrix.graph);
      check_trilinos(part->FillComplete(owned_map, owned_map));
    }
}

/// Adds the rows of a block whose local indices lie in [first, last).
void add_rows(MatrixParts &matrix, const int first, const int last, const std::vector<int> &indices,
              const Complex *linear, const Complex *conjugate)
{
  const auto is_here = [&](const int index) { return index >= first && index < last; };
  if (std::none_of(indices.begin(), indices.end(), is_here))
    return;

  std::vector<std::pair<int, int>> order;
  order.reserve(indices.size());
  for (std::size_t j = 0; j < indices.size(); ++j)
    if (indices[j] >= 0)
      order.emplace_back(matrix.columns[indices[j]], j);
  std::sort(order.begin(), order.end());

  const RawRows raw = raw_rows(matrix);
  for (std::size_t i = 0; i < indices.size(); ++i)
    if (is_here(indices[i]))
    {
      int entry = raw.starts[indices[i] - first];
      for (const auto &[column, j] : order)
      {
        while (raw.columns[entry] != column)
          ++entry;
        const std::size_t at = i * indices.size() + j;
        raw.values[0][entry] += linear[at].real();
        raw.values[1][entry] += linear[at].imag();
        if (conjugate != nullptr)
        {
          raw.values[2][entry] += conjugate[at].real();
          raw.values[3][entry] += conjugate[at].imag();
        }
      }
    }
}

/// One pass over all parts; Epetra's own product would read the graph and import once for each.
void multiply(const Matrix::Storage &storage, const Vector &source, Vector &result,
              const bool with_conjugate_part)
{
  const Epetra_CrsGraph &graph = *storage.owned.graph;
  Vector imported;
  if (graph.Importer() != nullptr)
  {
    Epetra_MultiVector owned(storage.owned_map, 2, false);
    Epetra_MultiVector columns(graph.ColMap(), 2, false);
    split_parts(source.data(), owned);
    check_trilinos(columns.Import(owned, *graph.Importer(), Insert));
    imported.resize(columns.MyLength());
    join_parts(columns, imported.data());
  }
  const Vector &z = graph.Importer() != nullptr ? imported : source;

  const RawRows raw = raw_rows(storage.owned);
  result.resize(storage.layout.owned);
  for (int row = 0; row < storage.layout.owned; ++row)
  {
    Complex by_real;
    Complex by_imaginary;
    for (int entry = raw.starts[row]; entry < raw.starts[row + 1]; ++entry)
    {
      by_real += raw.values[0][entry] * z[raw.columns[entry]];
      by_imaginary += raw.values[1][entry] * z[raw.columns[entry]];
    }
    if (with_conjugate_part)
      for (int entry = raw.starts[row]; entry < raw.starts[row + 1]; ++entry)
      {
        by_real += raw.values[2][entry] * std::conj(z[raw.columns[entry]]);
        by_imaginary += raw.values[3][entry] * std::conj(z[raw.columns[entry]]);
      }
    result[row] = by_real + imaginary_unit * by_imaginary;
  }
}
} // namespace

void check_trilinos(const int status)
{
  if (status < 0)
    throw SolverError("Trilinos failed with code " + std::to_string(status) + ".");
}

void split_parts(const Complex *values, Epetra_MultiVector &parts)
{
  double *const *columns = parts.Pointers();
  for (int i = 0; i < parts.MyLength(); ++i)
  {
    columns[0][i] = values[i].real();
    columns[1][i] = values[i].imag();
  }
}

void join_parts(const Epetra_MultiVector &parts, Complex *values)
{
  double *const *columns = parts.Pointers();
  for (int i = 0; i < parts.MyLength(); ++i)
    values[i] = {columns[0][i], columns[1][i]};
}

Matrix::Storage::Storage(const Layout &layout)
    : layout(layout), communicator(layout.communicator.raw()),
      owned_map(-1, layout.owned, 0, communicator),
      ghost_map(-1, static_cast<int>(layout.ghosts.size()), layout.ghosts.data(), 0, communicator),
      ghosts_to_owners(ghost_map, owned_map)
{
}

Matrix::Matrix(const Layout &layout, const IndexLists &couplings)
    : stored(std::make_unique<Storage>(layout))
{
  Storage &s = *stored;
  const IndexLists couplings_of_row = couplings.transposed(layout.local_count());
  s.ghost.graph = std::make_unique<Epetra_CrsGraph>(Copy, s.ghost_map, 0);
  insert_rows(*s.ghost.graph, layout.owned, layout, couplings, couplings_of_row);
  complete(s.ghost, s.owned_map, layout);

  s.owned.graph = std::make_unique<Epetra_CrsGraph>(Copy, s.owned_map, 0);
  insert_rows(*s.owned.graph, 0, layout, couplings, couplings_of_row);
  check_trilinos(s.owned.graph->Export(*s.ghost.graph, s.ghosts_to_owners, Insert));
  complete(s.owned, s.owned_map, layout);
}

Matrix::~Matrix() = default;

void Matrix::set_zero(const bool with_conjugate_part)
{
  reset(stored->owned, with_conjugate_part ? 4 : 2, stored->owned_map);
  reset(stored->ghost, with_conjugate_part ? 4 : 2, stored->owned_map);
}

void Matrix::add(const std::vector<int> &indices, const Complex *linear, const Complex *conjugate)
{
  const Layout &l = stored->layout;
  add_rows(stored->owned, 0, l.owned, indices, linear, conjugate);
  add_rows(stored->ghost, l.owned, l.local_count(), indices, linear, conjugate);
}

void Matrix::finish()
{
  Storage &s = *stored;
  if (s.communicator.NumProc() > 1)
    for (std::size_t part = 0; part < s.owned.parts.size(); ++part)
      check_trilinos(s.owned.parts[part]->Export(*s.ghost.parts[part], s.ghosts_to_owners, Add));

  const RawRows raw = raw_rows(s.owned);
  s.diagonal.resize(s.layout.owned);
  for (int row = 0; row < s.layout.owned; ++row)
  {
    const auto entry = std::lower_bound(raw.columns + raw.starts[row],
                                        raw.columns + raw.starts[row + 1], s.owned.columns[row]) -
                       raw.columns;
    if (raw.values[0][entry] == 0. && raw.values[1][entry] == 0.)
      raw.values[0][entry] = 1.;
    s.diagonal[row] = {raw.values[0][entry], raw.values[1][entry]};
  }
}

void Matrix::collect(std::vector<Complex> &local) const
{
  const Storage &s = *stored;
  Epetra_MultiVector ghosts(s.ghost_map, 2);
  Epetra_MultiVector received(s.owned_map, 2);
  split_parts(local.data() + s.layout.owned, ghosts);
  check_trilinos(received.Export(ghosts, s.ghosts_to_owners, Add));
  local.resize(s.layout.owned);
  for (int i = 0; i < s.layout.owned; ++i)
    local[i] += Complex(received[0][i], received[1][i]);
}

void Matrix::apply(const Vector &source, Vector &result) const
{
  multiply(*stored, source, result, !is_complex_linear());
}

void Matrix::apply_linear_part(const Vector &source, Vector &result) const
{
  multiply(*stored, source, result, false);
}

bool Matrix::is_complex_linear() const
{
  return stored->owned.parts.size() == 2;
}
const Vector &Matrix::diagonal() const
{
  return stored->diagonal;
}
const Layout &Matrix::layout() const
{
  return stored->layout;
}

RowSource Matrix::rows() const
{
  const int *global = stored->owned.graph->ColMap().MyGlobalElements();
  return {stored->layout.owned, [global, raw = raw_rows(stored->owned)](
                                    const int row, std::vector<int> &columns, Vector &values)
          {
            columns.resize(raw.starts[row + 1] - raw.starts[row]);
            values.resize(columns.size());
            for (std::size_t i = 0, entry = raw.starts[row]; i < columns.size(); ++i, ++entry)
            {
              columns[i] = global[raw.columns[entry]];
              values[i] = {raw.values[0][entry], raw.values[1][entry]};
            }
          }};
}
} // namespace amphase
