#pragma once

#include "estimate/norms.h"
#include "estimate/surplus.h"

#include <amphase/discretization/field.h>

namespace amphase
{
/// What a richer solution shows of a wave's error, in squares that add up over orthogonal waves.
struct Differences
{
  /// Collective.
  static Differences between(const Wave &wave, const Wave &richer);

  void add(double weight, const Differences &other);

  Comparison comparison;

  /// For each cell, as `find_surplus` and `find_skipped_modes` give them.
  std::vector<Surplus> surplus;
  std::vector<double> skipped;
};

/// A load's solution beside the richer one: all that the estimate starts from.
struct Contrast
{
  /// Of a sum of azimuthal orders, those of the strongest. Its share of the squared norm is taken
  /// to be its share of the errors that only a single wave shows.
  const Wave &wave;
  const Wave &richer;
  double squared_norm_of_wave;

  Differences differences;
  std::shared_ptr<const Field> field;
  std::shared_ptr<const Field> richer_field;

  /// Solves the richer transposed equations for nodal integrals; may be empty. It is asked if a
  /// goal's error lies above `adjoint_above`.
  std::function<Wave(std::vector<Complex>)> adjoint = {};
  double adjoint_above = 0.;

  /// The relative size of the orders that were left out: of those that travel, and of those that
  /// cling to the body.
  double travelling_rest = 0.;
  double clinging_rest = 0.;
};

/// Of a single wave. Collective.
Contrast contrast_of(const Wave &wave, const Wave &richer, double tolerance);
} // namespace amphase
