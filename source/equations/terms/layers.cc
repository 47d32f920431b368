#include "equations/terms/layers.h"

#include "equations/integration/face_integrator.h"
#include "equations/terms/helmholtz_cell.h"

namespace amphase
{
namespace
{
/// The faces at the layers' outer end, if the profile that closes them is this one.
Cells::Faces ends_of(const Wave &wave, const LayerCondition::Profile profile)
{
  const LayerStretching &stretching = wave.problem->stretching;
  Cells::Faces ends;
  if (stretching.profile == profile && !stretching.ends_in_wall)
    for (const CellFace &at : wave.space->cells->boundary_of(Zone::layer))
      if (wave.problem->role(wave.space->cell(at.cell), at.face).layer != nullptr)
        ends.push_back(at);
  return ends;
}
} // namespace

void LayerTerm::assemble(const Wave &wave, Assembler &assembler) const
{
  const Problem &problem = *wave.problem;
  add_helmholtz_cells(wave, wave.space->cells->in(Zone::layer), &problem.stretching, assembler);
  for (const CellFace &at : ends_of(wave, LayerCondition::Profile::linear))
  {
    if (assembler.assembly() == Assembly::residual && wave.rests_in(at.cell))
      continue;
    FaceIntegrator face(wave, at, 1, assembler.assembly());
    face.move_to(face_rule(*wave.space, at), 0);
    for (unsigned int q = 0; q < face.points.size(); ++q)
    {
      const MediumValue medium =
          problem.medium(wave.space->cell(at.cell).region, face.points[q].mapped.value);
      face.add_robin(q, imaginary_unit * medium.wavenumber, 0.);
    }
    assembler.add(face.local);
  }
}

void LayerTerm::prescribe(const Wave &wave, Prescriptions &prescriptions) const
{
  for (const CellFace &at : ends_of(wave, LayerCondition::Profile::inverse_distance))
    for (const int node : wave.space->nodes_on(at))
      wave.space->resolve(node,
                          [&](const int master, double) {
                            prescriptions.add({master, 0}, 0.);
                          });
}

std::vector<Complex> residual_of_layers(const Wave &wave)
{
  const Space &space = *wave.space;
  auto integrals =
      HelmholtzCell::for_each_degree(wave, Assembly::residual, &wave.problem->stretching);
  LocalSystem local;
  std::vector<Complex> residual(space.node_count);
  for (const std::size_t c : space.cells->in(Zone::layer))
  {
    HelmholtzCell &cell = integrals[space.degree_of(c)];
    cell.move_to(c);
    cell.integrate(local);
    for (std::size_t i = 0; i < local.values.size(); ++i)
      residual[local.values[i].node] += local.residual[i];
  }
  return residual;
}
} // namespace amphase
