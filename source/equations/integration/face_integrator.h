#pragma once

#include "equations/assembler.h"
#include "equations/integration/face_quadrature.h"
#include "equations/unknowns.h"
#include "equations/wave_values.h"

namespace amphase
{
/// Sums pointwise terms over one face of a fluid's cell, grid by grid.
class FaceIntegrator
{
public:
  /// One point's term in the rows of one slot, and its derivatives by the values of another.
  struct Block
  {
    unsigned int row_slot = 0;
    unsigned int column_slot = 0;
    Complex residual;
    Complex by_amplitude;
    Complex by_phase;
  };

  FaceIntegrator(const Wave &wave, const CellFace &at, const unsigned int slots,
                 const Assembly assembly)
      : wave(wave), at(at)
  {
    values_of_face(*wave.space, at, slots, local.values);
    local.reset(assembly);
  }

  /// Sets `points`, and `values` with derivatives up to `order`.
  void move_to(const Grid &next, const unsigned int order)
  {
    grid = next;
    basis.emplace(wave.space->degree_of(at.cell), grid);
    points = face_points(*wave.problem, wave.space->cell(at.cell), at.face, grid);
    values.move_to(wave, at.cell, *basis, order);
  }

  /// Sets `shapes` for `add`.
  void move_to_point(const unsigned int q) { face_shapes(*basis, grid, at.face, q, shapes); }

  void add(const Block &block)
  {
    const std::size_t n = shapes.size();
    const auto add_matrix = [&](Vector &matrix, const Complex factor)
    {
      for (std::size_t i = 0; i < n && !matrix.empty() && factor != 0.; ++i)
        for (std::size_t j = 0; j < n; ++j)
          matrix[(block.row_slot * n + i) * local.values.size() + block.column_slot * n + j] +=
              shapes[i] * shapes[j] * factor;
    };
    for (std::size_t i = 0; i < n; ++i)
      local.residual[block.row_slot * n + i] += shapes[i] * block.residual;
    add_matrix(local.by_amplitude, block.by_amplitude);
    add_matrix(local.by_phase, block.by_phase);
  }

  /// Adds v (αA − g) / ρ at a point, for the condition ∂p/∂n + αp = g exp(iφ).
  void add_robin(const unsigned int q, const Complex coefficient, const Complex source)
  {
    const unsigned int region = wave.space->cell(at.cell).region;
    const Complex weight =
        points[q].area / wave.problem->medium(region, points[q].mapped.value).density;
    move_to_point(q);
    add({0, 0, weight * (coefficient * values.amplitude[q].value - source), weight * coefficient,
         imaginary_unit * weight * source});
  }

  LocalSystem local;
  std::vector<FacePoint> points;
  WaveValues values;
  std::vector<double> shapes;

private:
  const Wave &wave;
  CellFace at;
  Grid grid;
  std::optional<Basis> basis;
};
} // namespace amphase
