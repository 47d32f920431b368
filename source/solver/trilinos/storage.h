#pragma once

#include "solver/matrix.h"

#include <Epetra_CrsGraph.h>
#include <Epetra_CrsMatrix.h>
#include <Epetra_Export.h>
#include <Epetra_Import.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_MultiVector.h>

#include <memory>
#include <vector>

namespace amphase
{
/// Real matrices on one graph: the real and imaginary parts of H, then those of C.
struct MatrixParts
{
  std::unique_ptr<Epetra_CrsGraph> graph;
  std::vector<std::unique_ptr<Epetra_CrsMatrix>> parts;
  /// Epetra's column for each of the layout's local indices.
  std::vector<int> columns;
};

struct Matrix::Storage
{
  explicit Storage(const Layout &layout);

  Layout layout;
  Epetra_MpiComm communicator;
  Epetra_Map owned_map;
  Epetra_Map ghost_map;
  Epetra_Export ghosts_to_owners;
  MatrixParts owned;
  MatrixParts ghost;
  Vector diagonal;
};

/// Throws SolverError if an Epetra call reports an error.
void check_trilinos(int status);

/// Epetra is real, so a complex vector travels as two columns.
void split_parts(const Complex *values, Epetra_MultiVector &parts);
void join_parts(const Epetra_MultiVector &parts, Complex *values);
} // namespace amphase
