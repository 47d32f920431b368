#pragma once

#include "equations/terms/helmholtz_cell.h"
#include "equations/terms/term.h"

namespace amphase
{
/// The Helmholtz equation in the fluid, with what the known field leaves of it as a source.
class FluidTerm : public Term
{
public:
  void assemble(const Wave &wave, Assembler &assembler) const override
  {
    add_helmholtz_cells(wave, wave.space->cells->in(Zone::fluid), nullptr, assembler);
  }

  /// A pattern round the axis vanishes on it, in the layers too.
  void prescribe(const Wave &wave, Prescriptions &prescriptions) const override
  {
    const Space &space = *wave.space;
    if (wave.problem->azimuthal_order > 0)
      for (const std::size_t c : space.cells->in_fluid_and_layers())
        for (unsigned int face = 0; face < 2 * space.dim; ++face)
          if (space.cell(c).boundaries[face] == axis_boundary)
            for (const int node : space.nodes_on({c, face}))
              prescriptions.add({node, 0}, 0.);
  }
};
} // namespace amphase
