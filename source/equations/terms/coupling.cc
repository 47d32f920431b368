#include "equations/terms/coupling.h"

#include "equations/integration/face_integrator.h"

namespace amphase
{
namespace
{
/// The known field loads the solid, and may oscillate within a face.
std::vector<Grid> grids_for(const Wave &wave, const CellFace &at)
{
  const Cell &cell = wave.space->cell(at.cell);
  const ScatteringRule scattering = scattering_rule(wave, at, wave.load->known_in(cell));
  const Grid &rule = scattering.rule;
  const KnownField *known = scattering.adapted_to;
  if (known == nullptr)
    return {rule};
  return adaptive_face_grids(wave.load->features(), cell, at.face, rule,
                             [&](const Grid &grid)
                             {
                               std::vector<Vector> data(1);
                               for (const FacePoint &point :
                                    face_points(*wave.problem, cell, at.face, grid))
                                 data[0].push_back(known->pressure(point.mapped.value));
                               return data;
                             });
}

/// At each point, the outward normal times the weight and the surface element. A layer stretches
/// both, and makes them complex.
std::vector<ComplexVector> area_vectors(const Problem &problem, const Cell &cell,
                                        const unsigned int face, const Grid &grid,
                                        const std::vector<FacePoint> &points)
{
  std::vector<ComplexVector> areas(points.size());
  if (cell.zone != Zone::layer)
  {
    for (std::size_t q = 0; q < points.size(); ++q)
      areas[q] = points[q].area * points[q].outward_normal;
    return areas;
  }
  Mapping mapping(problem.dimension, grid, 1);
  mapping.move_to(cell);
  const std::vector<Jet<ComplexVector>> &stretched = mapping.stretch(cell, problem.stretching);
  for (unsigned int q = 0; q < grid.size(); ++q)
  {
    const Frame<Complex> frame = frame_of(stretched[q], problem.dimension);
    areas[q] =
        ((face % 2 == 0 ? -1. : 1.) * grid.weight(q) * frame.volume) * frame.cotangents[face / 2];
  }
  return areas;
}

void add_point(const Wave &wave, const KnownField *known_field, const unsigned int q,
               const ComplexVector &area, FaceIntegrator &face)
{
  constexpr Complex i = imaginary_unit;
  const Problem &problem = *wave.problem;
  const FacePoint &point = face.points[q];
  const Complex turn = std::polar(1., face.values.phase[q].value);
  const Complex pressure = turn * face.values.amplitude[q].value;
  const Complex known = known_field != nullptr ? known_field->pressure(point.mapped.value) : 0.;
  face.move_to_point(q);
  for (unsigned int d = 0; d < problem.dim; ++d)
  {
    // The solid's rows are scaled by the same factor, which keeps the pressure form symmetric.
    const Complex factor =
        -std::pow(problem.angular_frequency, 2) * problem.displacement_unit * area[d];
    Complex displacement;
    for (std::size_t j = 0; j < face.shapes.size(); ++j)
      displacement += face.shapes[j] * wave.displacement[d][face.local.values[j].node];
    const Complex drive = factor * std::conj(turn);
    face.add({0, d + 1, 0., drive, 0.});
    face.add({0, 0, drive * displacement, 0., -i * drive * displacement});
    face.add({d + 1, 0, factor * (pressure + known), factor * turn, i * factor * pressure});
  }
}
} // namespace

void CouplingTerm::assemble(const Wave &wave, Assembler &assembler) const
{
  for (const CellFace &at : wave.space->cells->wet_faces())
  {
    const Cell &cell = wave.space->cell(at.cell);
    FaceIntegrator face(wave, at, 1 + wave.space->dim, assembler.assembly());
    for (const Grid &grid : grids_for(wave, at))
    {
      face.move_to(grid, 0);
      const std::vector<ComplexVector> areas =
          area_vectors(*wave.problem, cell, at.face, grid, face.points);
      for (unsigned int q = 0; q < grid.size(); ++q)
        add_point(wave, wave.load->known_in(cell), q, areas[q], face);
    }
    assembler.add(face.local);
  }
}
} // namespace amphase
