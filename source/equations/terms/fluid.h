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
};
} // namespace amphase
