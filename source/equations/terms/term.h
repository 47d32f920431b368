#pragma once

#include "equations/assembler.h"
#include "equations/integration/face_quadrature.h"
#include "equations/unknowns.h"

namespace amphase
{
/// For each slot and node, the sum and the number of the values that faces prescribe.
struct Prescriptions
{
  void add(const NodeSlot &at, const Complex value)
  {
    sums[at.slot][at.node] += value;
    counts[at.slot][at.node] += 1.;
  }

  std::vector<std::vector<Complex>> sums;
  std::vector<std::vector<double>> counts;
};

/// One part of the discrete equations. Each walks its own cells or faces on this rank, and does not
/// communicate.
class Term
{
public:
  virtual ~Term() = default;

  /// Adds its residual at a wave, and what else the assembler asks for.
  virtual void assemble(const Wave &wave, Assembler &assembler) const = 0;
  /// Names the values that it fixes.
  virtual void prescribe(const Wave &, Prescriptions &) const {}
};

/// A node on a face whose value is prescribed.
struct FixedNode
{
  int node = 0;
  BoundaryPoint point;
};

/// A face's nodes, and those that they hang from. They are moved a hair inside it, so that data
/// that jump at its edge are read from its own side.
std::vector<FixedNode> nodes_to_fix(const Problem &problem, const Space &space, const CellFace &at);

/// The face's own nodes as a grid, moved alike.
Grid face_node_grid(const Space &space, const CellFace &at);

/// How a face's integrals follow the known field that it scatters.
struct ScatteringRule
{
  Grid rule;

  /// The known field, if `adaptive_face_grids` must still adapt the rule to it; otherwise null.
  const KnownField *adapted_to = nullptr;
};

/// `scattered` may be null.
ScatteringRule scattering_rule(const Wave &wave, const CellFace &at, const KnownField *scattered);
} // namespace amphase
