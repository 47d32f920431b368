#pragma once

#include "equations/terms/term.h"

namespace amphase
{
/// Where a fluid wets a solid, the solid's acceleration drives it, ∂p/∂n = ω²ρ u·n, and its
/// pressure loads the solid, σn = −pn.
class CouplingTerm : public Term
{
public:
  void assemble(const Wave &wave, Assembler &assembler) const override;
};
} // namespace amphase
