#include "solver/coarse_correction.h"

#include "solver/damping.h"
#include "solver/trilinos/storage.h"

#include <EpetraExt_MatrixMatrix.h>
#include <Epetra_Vector.h>
#include <Teuchos_ParameterList.hpp>
#include <ml_MultiLevelPreconditioner.h>

#include <map>

namespace amphase
{
namespace
{
std::unique_ptr<Epetra_CrsMatrix> to_epetra(const Prolongation &prolongation,
                                            const Epetra_Map &fine, const Epetra_Map &coarse)
{
  auto matrix = std::make_unique<Epetra_CrsMatrix>(Copy, fine, 0);
  const IndexLists &columns = prolongation.columns;
  for (int row = 0; row < fine.NumMyElements(); ++row)
    if (const auto count = static_cast<int>(columns.end(row) - columns.begin(row)); count > 0)
      check_trilinos(matrix->InsertGlobalValues(
          fine.GID(row), count, &prolongation.weights[columns.starts[row]], columns.begin(row)));
  check_trilinos(matrix->FillComplete(coarse, fine));
  return matrix;
}

std::unique_ptr<Epetra_CrsMatrix> galerkin_product(const Epetra_CrsMatrix &matrix,
                                                   const Epetra_CrsMatrix &prolongation)
{
  Epetra_CrsMatrix half(Copy, matrix.RowMap(), 0);
  check_trilinos(EpetraExt::MatrixMatrix::Multiply(matrix, false, prolongation, false, half));
  auto product = std::make_unique<Epetra_CrsMatrix>(Copy, prolongation.DomainMap(), 0);
  check_trilinos(EpetraExt::MatrixMatrix::Multiply(prolongation, true, half, false, *product));
  return product;
}

void add_row(const Epetra_CrsMatrix &matrix, const int row, const Complex factor,
             std::map<int, Complex> &entries)
{
  int count = 0;
  int *columns = nullptr;
  double *values = nullptr;
  check_trilinos(matrix.ExtractMyRowView(row, count, values, columns));
  for (int i = 0; i < count; ++i)
    entries[matrix.GCID(columns[i])] += factor * values[i];
}

/// The real form of a complex matrix, each unknown's two parts side by side. Diffusion makes the
/// diagonal real and transport makes it imaginary, so each row is turned until it is real.
std::unique_ptr<Epetra_CrsMatrix> interleave(const Epetra_CrsMatrix &real,
                                             const Epetra_CrsMatrix &imaginary,
                                             const Epetra_Vector &phase_per_node,
                                             const Epetra_Map &map, Vector &rotations)
{
  auto matrix = std::make_unique<Epetra_CrsMatrix>(Copy, map, 0);
  std::vector<int> columns;
  std::array<std::vector<double>, 2> values;
  for (int row = 0; row < real.NumMyRows(); ++row)
  {
    std::map<int, Complex> entries;
    add_row(real, row, 1., entries);
    add_row(imaginary, row, imaginary_unit, entries);
    Complex &diagonal = entries[real.GRID(row)];
    if (diagonal == 0.)
      diagonal = 1.;

    // Degree 1 carries waves that cross the rays at the wrong speed, so it must not carry them far.
    const double damping = 1.5 * std::min(1., phase_per_node[row]);
    const Complex direction = damping_direction(diagonal);
    for (auto &[column, value] : entries)
      if (&value != &diagonal)
      {
        const Complex viscosity = direction * damping * std::abs(value);
        value -= viscosity;
        diagonal += viscosity;
      }

    const Complex rotation = rotations.emplace_back(std::conj(diagonal) / std::abs(diagonal));
    columns.clear();
    values = {};
    for (const auto &[column, value] : entries)
    {
      const Complex turned = rotation * value;
      columns.insert(columns.end(), {2 * column, 2 * column + 1});
      values[0].insert(values[0].end(), {turned.real(), -turned.imag()});
      values[1].insert(values[1].end(), {turned.imag(), turned.real()});
    }
    for (int part = 0; part < 2; ++part)
      check_trilinos(matrix->InsertGlobalValues(2 * real.GRID(row) + part,
                                                static_cast<int>(columns.size()),
                                                values[part].data(), columns.data()));
  }
  check_trilinos(matrix->FillComplete());
  return matrix;
}

Teuchos::ParameterList multigrid_parameters()
{
  Teuchos::ParameterList parameters;
  ML_Epetra::SetDefaults("SA", parameters);
  parameters.set("ML output", 0);
  parameters.set("PDE equations", 2);
  parameters.set("aggregation: type", "Uncoupled");
  // Smoothing the prolongation assumes a positive definite matrix.
  parameters.set("aggregation: damping factor", 0.);
  parameters.set("eigen-analysis: type", "Anorm");
  parameters.set("smoother: type", "ILU");
  parameters.set("smoother: sweeps", 1);
  parameters.set("smoother: ifpack overlap", 0);
  parameters.set("smoother: ifpack level-of-fill", 0.);
  parameters.set("coarse: type", "Amesos-KLU");
  parameters.set("coarse: max size", 300);
  return parameters;
}
} // namespace

struct CoarseCorrection::Implementation
{
  std::unique_ptr<Epetra_CrsMatrix> prolongation;
  std::unique_ptr<Epetra_CrsMatrix> matrix;
  Vector rotations;
  std::unique_ptr<ML_Epetra::MultiLevelPreconditioner> multigrid;
};

CoarseCorrection::CoarseCorrection(const Matrix &matrix, const Guidance &guidance)
    : implementation(std::make_unique<Implementation>())
{
  Implementation &self = *implementation;
  const Matrix::Storage &storage = matrix.storage();
  const int owned = guidance.prolongation.owned_columns;
  const Epetra_Map coarse_map(-1, owned, 0, storage.communicator);
  self.prolongation = to_epetra(guidance.prolongation, storage.owned_map, coarse_map);

  Epetra_MultiVector fine(storage.owned_map, 2);
  for (int row = 0; row < fine.MyLength(); ++row)
  {
    fine[0][row] = guidance.phase_per_node[row];
    fine[1][row] = 1.;
  }
  Epetra_MultiVector sums(coarse_map, 2);
  check_trilinos(self.prolongation->Multiply(true, fine, sums));
  Epetra_Vector phase_per_node(coarse_map);
  for (int row = 0; row < owned; ++row)
    phase_per_node[row] = sums[1][row] > 0. ? sums[0][row] / sums[1][row] : 0.;

  self.matrix =
      interleave(*galerkin_product(*storage.owned.parts[0], *self.prolongation),
                 *galerkin_product(*storage.owned.parts[1], *self.prolongation), phase_per_node,
                 Epetra_Map(-1, 2 * owned, 0, storage.communicator), self.rotations);
  self.multigrid =
      std::make_unique<ML_Epetra::MultiLevelPreconditioner>(*self.matrix, multigrid_parameters());
}

CoarseCorrection::~CoarseCorrection() = default;

void CoarseCorrection::apply(const Vector &residual, Vector &correction) const
{
  const Implementation &self = *implementation;
  Epetra_MultiVector fine(self.prolongation->RangeMap(), 2, false);
  Epetra_MultiVector coarse(self.prolongation->DomainMap(), 2, false);
  Epetra_Vector source(self.matrix->RowMap(), false);
  Epetra_Vector result(self.matrix->RowMap());

  split_parts(residual.data(), fine);
  check_trilinos(self.prolongation->Multiply(true, fine, coarse));
  auto *turned = reinterpret_cast<Complex *>(source.Values());
  join_parts(coarse, turned);
  for (std::size_t row = 0; row < self.rotations.size(); ++row)
    turned[row] *= self.rotations[row];
  check_trilinos(self.multigrid->ApplyInverse(source, result));
  split_parts(reinterpret_cast<const Complex *>(result.Values()), coarse);
  check_trilinos(self.prolongation->Multiply(false, coarse, fine));
  correction.resize(residual.size());
  join_parts(fine, correction.data());
}

unsigned int CoarseCorrection::level_count() const
{
  return implementation->multigrid->GetML()->ML_num_actual_levels;
}
} // namespace amphase
