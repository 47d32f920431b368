#include "solver/trilinos_multigrid.h"

#include "base/roll_call.h"

#include <amphase/base/error.h>

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_Vector.h>
#include <Teuchos_ParameterList.hpp>
#include <ml_MultiLevelPreconditioner.h>

#include <array>

namespace amphase
{
namespace
{
void check(const int status)
{
  if (status < 0)
    throw SolverError("Trilinos failed with code " + std::to_string(status) + ".");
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

/// ML takes the real form of the matrix, each unknown's two parts side by side. Diffusion makes the
/// diagonal real and transport makes it imaginary, so each row is turned until it is real.
struct TrilinosMultigrid::Implementation
{
  explicit Implementation(const Layout &layout)
      : communicator(layout.communicator),
        map(-1, 2 * layout.owned, 0, Epetra_MpiComm(layout.communicator.raw())),
        matrix(Copy, map, 0)
  {
  }

  void insert(const std::vector<GlobalEntry> &row)
  {
    const auto [index, diagonal] = row.front();
    const Complex rotation = rotations.emplace_back(std::conj(diagonal) / std::abs(diagonal));
    std::vector<int> columns(2 * row.size());
    std::array<Vector, 2> values{Vector(row.size()), Vector(row.size())};
    for (std::size_t i = 0; i < row.size(); ++i)
    {
      columns[2 * i] = 2 * row[i].column;
      columns[2 * i + 1] = 2 * row[i].column + 1;
      values[0][i] = std::conj(rotation * row[i].value);
      values[1][i] = imaginary_unit * values[0][i];
    }
    for (int part = 0; part < 2; ++part)
      check(matrix.InsertGlobalValues(2 * index + part, static_cast<int>(columns.size()),
                                      reinterpret_cast<const double *>(values[part].data()),
                                      columns.data()));
  }

  Communicator communicator;
  Epetra_Map map;
  Epetra_CrsMatrix matrix;
  Vector rotations;
  std::unique_ptr<ML_Epetra::MultiLevelPreconditioner> multigrid;
};

TrilinosMultigrid::TrilinosMultigrid(const Layout &layout, const GlobalRows &rows)
{
  answer_roll_call(layout.communicator);
  implementation = std::make_unique<Implementation>(layout);
  Implementation &self = *implementation;
  for (const std::vector<GlobalEntry> &row : rows)
    self.insert(row);
  answer_roll_call(self.communicator);
  check(self.matrix.FillComplete());
  self.multigrid =
      std::make_unique<ML_Epetra::MultiLevelPreconditioner>(self.matrix, multigrid_parameters());
}

TrilinosMultigrid::~TrilinosMultigrid() = default;

void TrilinosMultigrid::apply(Vector &values) const
{
  const Implementation &self = *implementation;
  Epetra_Vector source(self.map, false);
  Epetra_Vector result(self.map);
  std::transform(values.begin(), values.end(), self.rotations.begin(),
                 reinterpret_cast<Complex *>(source.Values()), std::multiplies<>());
  answer_roll_call(self.communicator);
  check(self.multigrid->ApplyInverse(source, result));
  std::copy_n(reinterpret_cast<const Complex *>(result.Values()), values.size(), values.begin());
}

unsigned int TrilinosMultigrid::level_count() const
{
  return implementation->multigrid->GetML()->ML_num_actual_levels;
}
} // namespace amphase
