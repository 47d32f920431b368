#pragma once

#include "equations/assembler.h"
#include "mesh/by_degree.h"
#include "mesh/tensor_map.h"

namespace amphase
{
/// Applies the cells' Helmholtz matrices without forming them: it keeps each cell's form, and sums
/// over the Gauss points direction by direction (Orszag, J. Comput. Phys. 37, 70, 1980).
class CellForms
{
public:
  /// `has_phase` says that the forms have first and second derivatives. Collective.
  CellForms(std::shared_ptr<const Space> space, bool has_phase);

  void add(const CellForm &form);
  /// Adds the product with a continuous nodal vector to this rank's nodal integrals.
  void apply(const Vector &source, Vector &integrals, Sense sense) const;

private:
  struct Tools
  {
    Tools(unsigned int dim, unsigned int degree);

    /// From the nodes to the Gauss points, and from values to derivatives there.
    TensorMap to_points;
    TensorMap derivative;
  };

  std::shared_ptr<const Space> space;
  bool has_phase;
  /// For each cell, where its points' numbers start. Single precision changes the coefficients by
  /// far less than any error, and the sums are in full.
  std::vector<std::size_t> starts;
  std::vector<std::complex<float>> numbers;
  mutable ByDegree<Tools> tools;
};
} // namespace amphase
