#include "solver/subdomain.h"

#include "solver/trilinos/storage.h"

#include <unordered_map>

namespace amphase
{
struct Subdomain::Implementation
{
  explicit Implementation(const Matrix &matrix) : matrix(matrix) {}

  int index_of(const int global) const
  {
    const Layout &layout = matrix.layout();
    if (global >= layout.first && global < layout.first + layout.owned)
      return global - layout.first;
    const auto found = overlap_index.find(global);
    return found == overlap_index.end() ? -1 : found->second;
  }

  /// Takes in those of the candidates that are new, and fetches their rows.
  void add_ring(const std::vector<int> &candidates, const unsigned int ring)
  {
    const Matrix::Storage &storage = matrix.storage();
    const std::size_t first = overlap.size();
    for (const int global : candidates)
      if (index_of(global) < 0)
      {
        overlap_index[global] = storage.layout.owned + static_cast<int>(overlap.size());
        overlap.push_back(global);
        rings.push_back(ring);
      }

    const Epetra_Map map(-1, static_cast<int>(overlap.size() - first), overlap.data() + first, 0,
                         storage.communicator);
    const Epetra_Import import(map, storage.owned_map);
    Epetra_CrsMatrix real(Copy, map, 0);
    Epetra_CrsMatrix imaginary(Copy, map, 0);
    check_trilinos(real.Import(*storage.owned.parts[0], import, Insert));
    check_trilinos(imaginary.Import(*storage.owned.parts[1], import, Insert));
    for (std::size_t row = first; row < overlap.size(); ++row)
    {
      int count = 0;
      int *row_columns = nullptr;
      double *real_values = nullptr;
      double *imaginary_values = nullptr;
      check_trilinos(real.ExtractGlobalRowView(overlap[row], count, real_values, row_columns));
      check_trilinos(imaginary.ExtractGlobalRowView(overlap[row], count, imaginary_values));
      for (int i = 0; i < count; ++i)
      {
        columns.indices.push_back(row_columns[i]);
        values.emplace_back(real_values[i], imaginary_values[i]);
      }
      columns.end_list();
    }
  }

  const Matrix &matrix;
  std::vector<int> overlap;
  std::vector<unsigned int> rings;
  std::unordered_map<int, int> overlap_index;
  /// The overlap's rows, with global columns.
  IndexLists columns;
  Vector values;
  std::unique_ptr<Epetra_Import> import;
};

Subdomain::Subdomain(const Matrix &matrix, const unsigned int ring_count)
    : implementation(std::make_unique<Implementation>(matrix))
{
  Implementation &self = *implementation;
  const Matrix::Storage &storage = matrix.storage();
  if (storage.communicator.NumProc() == 1)
    return;
  const Epetra_BlockMap &column_map = storage.owned.graph->ColMap();
  std::vector<int> candidates(column_map.MyGlobalElements(),
                              column_map.MyGlobalElements() + column_map.NumMyElements());
  for (unsigned int ring = 1; ring <= ring_count; ++ring)
  {
    const auto known = static_cast<std::ptrdiff_t>(self.columns.indices.size());
    self.add_ring(candidates, ring);
    candidates.assign(self.columns.indices.begin() + known, self.columns.indices.end());
  }
  const Epetra_Map map(-1, static_cast<int>(self.overlap.size()), self.overlap.data(), 0,
                       storage.communicator);
  self.import = std::make_unique<Epetra_Import>(map, storage.owned_map);
}

Subdomain::~Subdomain() = default;

RowSource Subdomain::rows() const
{
  const Implementation &self = *implementation;
  const RowSource owned = self.matrix.rows();
  return {owned.count + static_cast<int>(self.overlap.size()),
          [&self, owned](const int row, std::vector<int> &columns, Vector &values)
          {
            if (row < owned.count)
              owned.read(row, columns, values);
            else
            {
              const std::size_t list = row - owned.count;
              columns.assign(self.columns.begin(list), self.columns.end(list));
              const Complex *first = self.values.data() + self.columns.starts[list];
              values.assign(first, first + columns.size());
            }
            for (int &column : columns)
              column = self.index_of(column);
          }};
}

unsigned int Subdomain::ring_of(const int row) const
{
  const int owned = implementation->matrix.layout().owned;
  return row < owned ? 0 : implementation->rings[row - owned];
}

void Subdomain::extend(Vector &values) const
{
  const Implementation &self = *implementation;
  if (!self.import)
    return;
  Epetra_MultiVector owned(self.import->SourceMap(), 2, false);
  Epetra_MultiVector overlap(self.import->TargetMap(), 2, false);
  split_parts(values.data(), owned);
  check_trilinos(overlap.Import(owned, *self.import, Insert));
  values.resize(owned.MyLength() + overlap.MyLength());
  join_parts(overlap, values.data() + owned.MyLength());
}
} // namespace amphase
