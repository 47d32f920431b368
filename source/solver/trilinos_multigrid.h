#pragma once

#include "solver/layout.h"

#include <memory>

namespace amphase
{
/// A V-cycle of Trilinos ML for a complex matrix. No other file calls Trilinos.
class TrilinosMultigrid
{
public:
  /// Collective. Takes the owned rows, each with its diagonal entry first.
  TrilinosMultigrid(const Layout &layout, const GlobalRows &rows);
  ~TrilinosMultigrid();

  /// Collective. Replaces a residual by its correction.
  void apply(Vector &values) const;
  unsigned int level_count() const;

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};
} // namespace amphase
